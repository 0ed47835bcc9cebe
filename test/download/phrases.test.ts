// Reprise acts on yt-dlp's words, and any release may change them.
import { execFile } from 'node:child_process';
import { realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll } from '@jest/globals';
import { PHRASES } from '../../services/download/src/ytdlp/phrases.js';

/** Prints the texts in each module's code. Those of its comments and its own tests are not what it says. */
const TEXTS = `
import ast, importlib.util, json, pathlib, sys
root = pathlib.Path(importlib.util.find_spec('yt_dlp').origin).parent
def texts(module):
    tree = ast.parse((root / (module.replace('.', '/') + '.py')).read_bytes())
    nodes, found = [tree], []
    for node in nodes:
        is_test = isinstance(node, ast.Assign) and '_TEST' in ast.unparse(node.targets[0])
        is_comment = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            found.append(node.value)
        elif not is_test and not is_comment:
            nodes.extend(ast.iter_child_nodes(node))
    return found
print(json.dumps({module: texts(module) for module in sys.argv[1:]}))
`;

const phrases = Object.values(PHRASES).flat();
let textsOf;

beforeAll(async () => {
  const python = join(dirname(await realpath(process.env.REPRISE_YTDLP)), 'python');
  const modules = new Set(phrases.map(({ module }) => module));
  textsOf = JSON.parse((await promisify(execFile)(python, ['-c', TEXTS, ...modules])).stdout);
});

const isLost = ({ module, text }) =>
  !textsOf[module].some((each) => each.toLowerCase().includes(text.toLowerCase()));

test('the installed yt-dlp holds every phrase that we match on', () => {
  expect(phrases.filter(isLost)).toEqual([]);
});

test('a phrase that it has reworded would be noticed', () => {
  expect(isLost({ module: 'YoutubeDL', text: 'Requested format is unavailable' })).toBe(true);
});
