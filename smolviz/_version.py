__version__ = "0.3.0"

# The first version whose pairs equal this one's. Raise it with any change to the draws of a pair: links from
# before it then say that they show other pairs.
SAME_DRAWS_SINCE = "0.1.0"
