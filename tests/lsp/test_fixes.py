"""The edit of a finding, as a quick fix."""
import unittest

from lsp_client import ServerTest

STALE = "-spec f(boolean()) -> '😀'.\nf(true) -> '😀';\nf(false) -> busy.\n"


def at(line, character):
    return {'line': line, 'character': character}


def insertion(line, character, text):
    return [{'range': {'start': at(line, character), 'end': at(line, character)}, 'newText': text}]


class QuickFixes(ServerTest):
    def setUp(self):
        super().setUp()
        self.client, self.path = self.start(), self.folder / 'm.erl'

    def fixes(self, line, only=('quickfix',)):
        return self.client.request('textDocument/codeAction', {
            'textDocument': {'uri': self.path.as_uri()}, 'range': {'start': at(line, 0), 'end': at(line, 0)},
            'context': {'only': list(only)}})['result']

    def test_a_finding_offers_its_edit(self):
        self.client.open(self.path, STALE)
        [diagnostic] = self.client.diagnostics(self.path)
        [fix] = self.fixes(2)
        self.assertEqual(fix['title'], "In the spec of f/1, add `busy` beside `'😀'`")
        self.assertIn(fix['title'][1:], diagnostic['message'])
        self.assertEqual((fix['kind'], fix['diagnostics']), ('quickfix', [diagnostic]))
        self.assertEqual(fix['edit']['changes'], {self.path.as_uri(): insertion(0, 26, ' | busy')})

    def test_other_lines_and_other_kinds_get_none(self):
        self.client.open(self.path, STALE)
        self.assertEqual((self.fixes(1), self.fixes(2, only=['refactor'])), ([], []))

    def test_the_edit_is_for_the_latest_text(self):
        self.client.open(self.path, STALE)
        self.client.diagnostics(self.path)
        self.client.change(self.path, '\n\n' + STALE)
        [fix] = self.fixes(4)
        self.assertEqual(fix['edit']['changes'], {self.path.as_uri(): insertion(2, 26, ' | busy')})
        self.assertEqual(self.client.diagnostics(self.path), fix['diagnostics'])

    def test_the_edit_may_lie_in_another_file(self):
        header = self.write('h.hrl', '-record(r, {a :: pid()}).\n')
        self.client.open(self.path, '-include("h.hrl").\nf() -> {#r{a = nobody}, #r{a = nobody}}.\n')
        [fix] = self.fixes(1)
        self.assertEqual(fix['edit']['changes'], {header.as_uri(): insertion(0, 22, ' | nobody')})

    def test_a_misspelling_has_none(self):
        self.client.open(self.path, '-spec f() -> sold_out.\nf() -> sold_uot.\n')
        self.assertEqual(self.fixes(1), [])


if __name__ == '__main__':
    unittest.main()
