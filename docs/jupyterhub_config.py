"""Gives each user of a JupyterHub a smolviz of their own. See hosting.md, and add your authenticator and spawner."""

c = get_config()  # noqa: F821  (JupyterHub provides it)

# The proxy checks the user's login with the Hub, then passes their requests to smolviz on loopback.
c.Spawner.cmd = ["jupyter-standaloneproxy"]
c.Spawner.args = [
    "--absolute-url",
    "--timeout=180",  # a user's first start may compile the kernels
    "--",
    "smolviz",
    "--no-browser",
    "--port={port}",
    "--base-url={base_url}",
    "--max-visitors=3",
    "--preheat=0",
]
c.Spawner.http_timeout = 180
c.Spawner.environment = {"SMOLVIZ_THREADS": "1", "SMOLVIZ_SHARED": "1"}
