// Tries each way to a file under Node's permission model, and prints what came of it.
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const meowh = require('meowh');

async function outcome(call) {
  try {
    return await call();
  } catch ({ code, permission }) {
    return `${code} ${permission}`;
  }
}

async function throughHashFiles(file) {
  const results = [];
  for await (const result of meowh.hashFiles('sha256', ['probe.js', file, 'probe.js']))
    results.push(result);
  const [before, { digest, error }, after] = results;
  if (before.error || after.error) return 'a neighbour failed';
  if (error) throw error;
  return digest;
}

async function readEachWay(path) {
  const found = [];
  for (const file of [path, Buffer.from(path), pathToFileURL(path)]) {
    found.push(
      await outcome(() => meowh.hash('sha256', fs.readFileSync(file))),
      await outcome(() => meowh.hashFile('sha256', file)),
      await outcome(() => meowh.hashFileSync('sha256', file)),
      await outcome(() => meowh.hashFileSync(['sha256'], file).sha256),
      await outcome(() => throughHashFiles(file)),
      await outcome(
        async () => (await meowh.hashParts('sha256', file, { partSize: 1e7 })).parts[0],
      ),
    );
  }
  return [...new Set(found)];
}

async function main() {
  const reads = {};
  for (const path of process.argv.slice(2)) reads[path] = await readEachWay(path);
  const short = await outcome(() => meowh.hashStream('meow', ['abc']));
  const long = await outcome(() => meowh.hashStream('meow', [fs.readFileSync('sample é')]));
  const sized = await outcome(() => meowh.hashFile('meow', 'sample é'));
  const folders = [];
  for (const path of ['node_modules/meowh/dist', '..'])
    folders.push(await outcome(async () => (await meowh.hashDirectory('md5', path)).files > 0));
  console.log(
    JSON.stringify({
      reads,
      folders,
      shortWorks: short === meowh.hash('meow', 'abc'),
      long,
      sized,
    }),
  );
}

main();
