-module(server_self_send).

+mbox = {set, int()}.
