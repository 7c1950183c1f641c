// Loads each project with one of the JavaScript loaders, and prints what it adds, or null.
const { readFileSync } = require('fs');
const { join } = require('path');
const { pathToFileURL } = require('url');

const [loader, modules] = process.argv.slice(2);
const outside = { ...process.env };
const added = (all) => Object.fromEntries(Object.entries(all).filter(([name]) => !(name in outside)));

const loaders = {
  async VITE(directory, mode) {
    const vite = await import(pathToFileURL(join(modules, 'vite/dist/node/index.js')));
    return vite.loadEnv(mode || 'development', directory, '');
  },
  NEXT(directory, mode) {
    // The module remembers the first environment that it sees.
    const file = require.resolve(join(modules, '@next/env'));
    delete require.cache[file];
    process.env.NODE_ENV = mode || 'development';
    const log = { info() {}, error(message, cause) { throw cause; } };
    return require(file).loadEnvConfig(directory, process.env.NODE_ENV === 'development', log).parsedEnv ?? {};
  },
  async NUXT(directory) {
    const c12 = await import(pathToFileURL(join(modules, 'c12/dist/index.mjs')));
    const env = { ...outside };
    await c12.setupDotenv({ cwd: directory, env });
    return env;
  },
  EXPO(directory, mode) {
    const expo = require(join(modules, '@expo/env'));
    return expo.parseProjectEnv(directory, { mode: mode || 'development', silent: true }).env;
  },
  REACT_SCRIPTS(directory, mode) {
    // Its own config/env.js, given the two libraries in its versions and a stand-in for its paths.
    const given = {
      './paths': { dotenv: join(directory, '.env') },
      dotenv: require(join(modules, 'dotenv-10')),
      'dotenv-expand': require(join(modules, 'dotenv-expand-5')),
    };
    const ownRequire = Object.assign((name) => given[name] ?? require(name), { cache: {}, resolve: String });
    process.env.NODE_ENV = mode || 'development';
    new Function('require', 'module', readFileSync(join(modules, '../react-scripts/config/env.js')))(ownRequire, {});
    const { NODE_ENV, NODE_PATH, ...values } = process.env;
    return values;
  },
  NPM: (directory) => require(join(modules, 'dotenv')).parse(readFileSync(join(directory, '.env'))),
};

(async () => {
  const results = [];
  for (const { directory, mode } of JSON.parse(readFileSync(0, 'utf8'))) {
    try {
      const { VITE_USER_NODE_ENV, ...values } = added(await loaders[loader](directory, mode));
      results.push(values);
    } catch (error) {
      console.error(error.message);
      results.push(null);
    }
    Object.keys(process.env).forEach((name) => delete process.env[name]);
    Object.assign(process.env, outside);
  }
  console.log(JSON.stringify(results));
})();
