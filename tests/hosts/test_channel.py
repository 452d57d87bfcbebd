"""A frame can still be on its way when its tab closes."""

from types import SimpleNamespace

from jupyter_server.services.kernels.connection.base import serialize_binary_message
from voila.tornado import kernel_websocket_handler

from smolviz._hosts.server.channel import ChannelHandler


def test_a_frame_for_a_closed_socket_never_reaches_voilas_parser(monkeypatch):
    frame, parsed = serialize_binary_message({"header": {}, "buffers": [b"data"]}), []
    assert int.from_bytes(frame[:8], "little") > 1e15  # the parser would loop so many times
    monkeypatch.setattr(kernel_websocket_handler, "read_header_from_binary_message", parsed.append)
    closed = ChannelHandler.__new__(ChannelHandler)
    closed.ws_connection = None
    assert (closed.write_message(frame, binary=True), parsed) == (None, [])


def test_a_message_that_arrives_after_the_close_is_dropped():
    closed, passed_on = ChannelHandler.__new__(ChannelHandler), []
    closed.ws_connection, closed.connection = None, SimpleNamespace(handle_incoming_message=passed_on.append)
    closed.on_message((6).to_bytes(8, "little"))
    assert passed_on == []
