import { InboxRoutine } from './inbox.routine.js';

test('an inbox that has long been empty is listed once a minute, until a video lies in it', async () => {
  const objects = [];
  const routine = new InboxRoutine({ list: () => objects }, {}, {}, { quietSeconds: 10 });
  const look = async () => {
    await routine.run(new AbortController().signal);
    return routine.intervalMs / 1000;
  };
  const pauses = [];
  while (pauses.length < 31) pauses.push(await look());
  expect(pauses).toEqual([...Array(29).fill(10), 60, 60]);

  objects.push({ key: 'inbox/dQw4w9WgXcQ.webm', size: 1 });
  expect(await look()).toBe(10);
});
