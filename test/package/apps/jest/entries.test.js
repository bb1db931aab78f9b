const { exports: entries } = require('machine-dropzone/package.json')

// The server's entries are in server.test.js.
// The paths under `dist` are react-dropzone-uploader's, for its types and its stylesheet.
const forBrowsers = Object.keys(entries).filter((path) => entries[path].require && !/server|handler|dist/.test(path))

test.each(forBrowsers)('%s loads by require', (path) => {
  expect(Object.keys(require(`machine-dropzone${path.slice(1)}`))).not.toEqual([])
})
