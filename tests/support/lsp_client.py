"""A small language-server client, for the tests and the benchmark."""

from __future__ import annotations

import json
import os
import select
import subprocess
from pathlib import Path
from typing import Any

from harness import SOFTCHECK, TIMEOUT_S, FolderTest

Json = Any

CAPABLE = {'textDocument': {'hover': {'contentFormat': ['markdown']},
                            'codeAction': {'codeActionLiteralSupport': {'codeActionKind': {'valueSet': []}}}}}


class Client:
    def __init__(self, *arguments: str) -> None:
        self.process = subprocess.Popen([SOFTCHECK, 'lsp', *arguments], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.unread = b''
        self.requests = 0
        self.versions: dict[Path, int] = {}
        self.published: dict[str, Json] = {}  # the latest publication for each URI
        self.others: list[Json] = []  # the server's other notifications and requests

    def send_bytes(self, data: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send_body(self, body: bytes) -> None:
        self.send_bytes(b'Content-Length: %d\r\n\r\n' % len(body) + body)

    def notify(self, method: str, params: Json = None, **more: Json) -> None:
        self.send_body(json.dumps({'jsonrpc': '2.0', 'method': method, 'params': params, **more}).encode())

    def read_more(self) -> None:
        assert self.process.stdout
        assert select.select([self.process.stdout], [], [], TIMEOUT_S)[0], f'no message; so far: {self.published}'
        data = os.read(self.process.stdout.fileno(), 1 << 16)
        assert data, f'the server has gone: {self.finish()}'
        self.unread += data

    def receive(self) -> Json:
        while b'\r\n\r\n' not in self.unread:
            self.read_more()
        header, self.unread = self.unread.split(b'\r\n\r\n', 1)
        length = int(header.removeprefix(b'Content-Length: '))
        while len(self.unread) < length:
            self.read_more()
        message, self.unread = json.loads(self.unread[:length]), self.unread[length:]
        assert message['jsonrpc'] == '2.0'
        if message.get('method') == 'textDocument/publishDiagnostics':
            self.published[message['params']['uri']] = message['params']
        elif 'method' in message:
            self.others.append(message)
        return message

    def response(self) -> Json:
        while 'method' in (message := self.receive()):
            pass
        return message

    def request(self, method: str, params: Json = None) -> Json:
        self.requests += 1
        self.notify(method, params, id=self.requests)
        response = self.response()
        assert response['id'] == self.requests
        return response

    def initialize(self, capabilities: Json = None) -> Json:
        capabilities = CAPABLE if capabilities is None else capabilities
        result = self.request('initialize', {'capabilities': capabilities})['result']
        self.notify('initialized', {})
        return result

    def open(self, path: Path, text: str) -> None:
        self.versions[path] = self.versions.get(path, 0) + 1
        document = {'uri': path.as_uri(), 'languageId': 'erlang', 'version': self.versions[path], 'text': text}
        self.notify('textDocument/didOpen', {'textDocument': document})

    def change(self, path: Path, text: str) -> None:
        self.versions[path] += 1
        self.notify('textDocument/didChange', {'textDocument': {'uri': path.as_uri(), 'version': self.versions[path]},
                                               'contentChanges': [{'text': text}]})

    def close(self, path: Path) -> None:
        self.notify('textDocument/didClose', {'textDocument': {'uri': path.as_uri()}})

    def diagnostics(self, path: Path) -> list[Json]:
        """Waits for those of the latest version of an open module."""
        while self.published.get(path.as_uri(), {}).get('version') != self.versions[path]:
            self.receive()
        return self.published[path.as_uri()]['diagnostics']

    def await_codes(self, path: Path, codes: list[str]) -> list[Json]:
        """Waits until a file's diagnostics have these codes."""
        while True:
            diagnostics = self.published.get(path.as_uri(), {}).get('diagnostics')
            if diagnostics is not None and [each['code'] for each in diagnostics] == codes:
                return diagnostics
            self.receive()

    def finish(self) -> tuple[int, str]:
        """Closes the server's input. Returns its exit status and standard error."""
        errors = self.process.communicate(timeout=TIMEOUT_S)[1]
        return self.process.returncode, errors.decode()

    def shut_down(self) -> tuple[int, str]:
        self.request('shutdown')
        self.notify('exit')
        return self.finish()


def codes(diagnostics: list[Json]) -> list[tuple[int, str]]:
    """The line, counted from 0, and the code of each."""
    return [(each['range']['start']['line'], each['code']) for each in diagnostics]


def covered(text: str, span: Json) -> str:
    """The part of a text that a range covers, worked out in UTF-16 as an editor would."""
    lines = text.encode().splitlines(keepends=True)

    def offset(position: Json) -> int:
        return len(b''.join(lines[:position['line']]).decode().encode('utf-16-le')) + 2 * position['character']
    return text.encode('utf-16-le')[offset(span['start']):offset(span['end'])].decode('utf-16-le')


class ServerTest(FolderTest):
    """A test with a server, which must end cleanly."""

    def start(self, *arguments: str, capabilities: Json = None) -> Client:
        client = Client('--otp-root', 'none', *arguments)
        self.addCleanup(lambda: self.assertEqual(client.shut_down(), (0, '')))
        client.initialize(capabilities)
        return client
