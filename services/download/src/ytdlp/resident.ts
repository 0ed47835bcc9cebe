import { open } from 'node:fs/promises';
import { delimiter, join } from 'node:path';

/**
 * Most of a short run of yt-dlp goes to importing it. This Python program imports it once, and forks a fresh
 * copy for each line of its input, so no run sees what another did. After each it prints its argument and the
 * exit code, on both outputs. It ends when its input does.
 */
export const RESIDENT = `
import sys
del sys.path[0]
import contextlib, gc, importlib, json, os, traceback
gc.disable()
import yt_dlp
for name in ('extractors', 'generic', 'youtube', 'bilibili'):
    with contextlib.suppress(ImportError):
        importlib.import_module('yt_dlp.extractor.' + name)
gc.freeze()
gc.enable()

def run(folder, args):
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.chdir(folder)
    sys.argv = ['yt-dlp', *args]
    try:
        return yt_dlp.main()
    except SystemExit as stop:
        return stop.code

mark = sys.argv[1]
for line in sys.stdin.buffer:
    child = os.fork()
    if child == 0:
        code = 1
        try:
            outcome = run(**json.loads(line))
            if isinstance(outcome, str):
                print(outcome, file=sys.stderr)
            else:
                code = outcome or 0
        except BaseException:
            traceback.print_exc()
        finally:
            with contextlib.suppress(OSError):
                sys.stdout.flush()
                sys.stderr.flush()
            os._exit(code)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    for output in (1, 2):
        os.write(output, f'\\n{mark}{code}\\n'.encode())
`;

const PIP_SCRIPT = /^#!(\/\S*python[\d.]*)\n.*^from yt_dlp import main$/ms;

/** The Python in which pip installed this yt-dlp. Undefined for any other program, which is run as it is. */
export async function pythonOf(program: string): Promise<string | undefined> {
  // On macOS, the system's own libraries crash in a process that was forked.
  if (process.platform !== 'linux') return undefined;
  const folders = program.includes('/') ? [''] : (process.env.PATH ?? '').split(delimiter);
  for (const folder of folders) {
    const file = await open(join(folder, program)).catch(() => undefined);
    if (!file) continue;
    const { buffer } = await file.read(Buffer.alloc(512)).finally(() => file.close());
    return PIP_SCRIPT.exec(buffer.toString())?.[1];
  }
  return undefined;
}
