__version__ = "0.2.0"

# The first version whose random draws equal this one's. Raise it with any change to a kernel's draws: links from
# before it then say that they show other pairs.
SAME_DRAWS_SINCE = "0.1.0"
