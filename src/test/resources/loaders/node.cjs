// Loads each project with vite, @next/env or dotenv, and prints what it adds, or null.
const { readFileSync } = require('fs');
const { join } = require('path');
const { pathToFileURL } = require('url');

const [framework, modules] = process.argv.slice(2);
const outside = { ...process.env };
const added = (all) => Object.fromEntries(Object.entries(all).filter(([name]) => !(name in outside)));

const loaders = {
  async vite(directory, mode) {
    const vite = await import(pathToFileURL(join(modules, 'vite/dist/node/index.js')));
    return vite.loadEnv(mode || 'development', directory, '');
  },
  next(directory, mode) {
    // The module remembers the first environment that it sees.
    const file = require.resolve(join(modules, '@next/env'));
    delete require.cache[file];
    process.env.NODE_ENV = mode || 'development';
    const log = { info() {}, error(message, cause) { throw cause; } };
    return require(file).loadEnvConfig(directory, process.env.NODE_ENV === 'development', log).parsedEnv ?? {};
  },
  dotenv: (directory) => require(join(modules, 'dotenv')).parse(readFileSync(join(directory, '.env'))),
};

(async () => {
  const results = [];
  for (const { directory, mode } of JSON.parse(readFileSync(0, 'utf8'))) {
    try {
      const { VITE_USER_NODE_ENV, ...values } = added(await loaders[framework](directory, mode));
      results.push(values);
    } catch (error) {
      console.error(error);
      results.push(null);
    }
    Object.keys(process.env).forEach((name) => delete process.env[name]);
    Object.assign(process.env, outside);
  }
  console.log(JSON.stringify(results));
})();
