export const STYLE = `:root {
  color-scheme: light dark;
  --page: #fbfaf8;
  --raised: #eceae5;
  --ink: #1d1b19;
  --faint: #615c55;
  --accent: #a5341b;
  font: 1rem/1.5 system-ui, sans-serif;
  background: var(--page);
  color: var(--ink);
}
@media (prefers-color-scheme: dark) {
  :root { --page: #151413; --raised: #272523; --ink: #f0ede8; --faint: #a8a29a; --accent: #ff9478; }
}

* { box-sizing: border-box; }
body { max-width: 84rem; margin: 0 auto; padding: 0 1rem 3rem; overflow-wrap: anywhere; }
a { color: var(--accent); text-decoration: none; }
a:hover, .description a { text-decoration: underline; }
h1 { margin: 1rem 0 0; font-size: 1.4rem; line-height: 1.3; }
h2 { font-size: 1.1rem; }
.detail { margin: 0.25rem 0; color: var(--faint); font-size: 0.875rem; }

header { display: flex; flex-wrap: wrap; gap: 0.5rem 1.5rem; align-items: center; padding: 1rem 0; border-bottom: 1px solid var(--raised); }
header .name { color: inherit; font-size: 1.2rem; font-weight: 700; }
header form { flex: 1 1 16rem; max-width: 28rem; margin-left: auto; }
header input { width: 100%; padding: 0.5rem 1rem; border: 0; border-radius: 2rem; background: var(--raised); color: inherit; font: inherit; }
nav { display: flex; gap: 2rem; justify-content: center; }

.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); gap: 1.5rem 1rem; margin: 1rem 0 2rem; padding: 0; list-style: none; }
.grid a { display: grid; color: inherit; text-decoration: none; }
.grid a:hover .title { color: var(--accent); }
.picture { position: relative; aspect-ratio: 16 / 9; overflow: hidden; border-radius: 0.5rem; background: var(--raised); }
.picture img { position: absolute; width: 100%; height: 100%; object-fit: cover; }
.badge:not(:empty) { position: absolute; right: 0.4rem; bottom: 0.4rem; padding: 0 0.35rem; border-radius: 0.25rem; background: #000c; color: #fff; font-size: 0.8rem; }
.title { display: -webkit-box; margin-top: 0.5rem; overflow: hidden; font-weight: 600; line-height: 1.3; -webkit-box-orient: vertical; -webkit-line-clamp: 2; }

article { max-width: 62rem; margin: 1rem auto; }
video { display: block; width: 100%; max-height: 80vh; aspect-ratio: 16 / 9; border-radius: 0.5rem; background: #000; }
.facts { display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem; margin: 0.5rem 0 1rem; color: var(--faint); }
.description { padding: 1rem; border-radius: 0.5rem; background: var(--raised); white-space: pre-wrap; }
.chapters { padding: 0; list-style: none; }
`;
