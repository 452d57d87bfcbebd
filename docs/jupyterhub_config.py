"""Gives each user of a JupyterHub a smolviz of their own. See hosting.md, and add your authenticator and spawner."""

c = get_config()  # noqa: F821  (JupyterHub provides it)

# The proxy checks the user's login with the Hub, then passes their requests to smolviz on loopback.
c.Spawner.cmd = ["jupyter-standaloneproxy"]
c.Spawner.args = [
    "--absolute-url",
    "--timeout=180",  # a user's first start may compile the kernels
    "--activity-interval=0",  # it would report activity for ever; the Hub's own proxy sees the real traffic
    "--",
    "smolviz",
    "--no-browser",
    "--port={port}",
    "--base-url={base_url}",
    "--max-visitors=3",
    "--preheat=0",
    "--idle-minutes=30",  # an open tab then falls silent, so that an idle culler can stop the server
]
c.Spawner.http_timeout = 180
c.Spawner.environment = {"SMOLVIZ_THREADS": "1", "SMOLVIZ_SHARED": "1"}
