// The program's entry. It runs the bundle beside it from compiled code, where the build left some for this very Node.
import fs from 'node:fs';
import vm from 'node:vm';

const filename = `${__dirname}/main.js`;
export const cacheFile = `${__dirname}/main.${process.version}-${process.platform}-${process.arch}.cache`;

// The bundle is ASCII, and one function.
export const script = new vm.Script(fs.readFileSync(filename, 'latin1'), {
  filename,
  cachedData: fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined,
});
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
