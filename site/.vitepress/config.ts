import { readdirSync } from 'node:fs'
import tailwindcss from '@tailwindcss/vite'
import { defineConfig, type Plugin } from 'vitepress'
import manifest from '../../package.json'
import { registryAliases } from '../../registry/build.ts'
import { fromRoot, sourceAliases } from '../../scripts/project.ts'
import { accessibleSearch } from '../accessibleSearch.ts'
import { exampleModules } from '../markdown/liveExamples.ts'
import { markdown } from '../markdown/options.ts'
import { addressOf, manualPages, placeOf } from '../pages.ts'
import { registryPlugin } from '../registryPlugin.ts'
import { sidebarOf } from '../sidebar.ts'

const withoutPages = readdirSync(fromRoot()).filter((name) => !['README.md', 'docs', 'site'].includes(name))

export default defineConfig({
  title: manifest.name,
  description: manifest.description,
  lang: 'en',

  srcDir: '..',
  srcExclude: withoutPages.flatMap((name) => [name, `${name}/**`]),
  rewrites: placeOf,
  outDir: 'dist',
  cacheDir: '../.cache/site',
  metaChunk: true,
  transformHead: ({ siteData }) => [['link', { rel: 'icon', href: `${siteData.base}icon.svg` }]],
  markdown,

  themeConfig: {
    logo: { src: '/icon.svg', alt: '' },
    nav: [
      { text: 'Guides', link: addressOf('docs/guides/first-upload.md'), activeMatch: '^/guides/' },
      { text: 'Reference', link: addressOf('docs/reference/component.md'), activeMatch: '^/reference/' },
      { text: 'Performance', link: addressOf('docs/performance.md') },
    ],
    sidebar: sidebarOf(manualPages()),
    outline: [2, 3],
    search: { provider: 'local' },
    notFound: { quote: 'The manual has no page at this address. Try the search.', linkText: 'Go to the first page' },
  },

  vite: {
    // The project's own vite.config.ts is for the tests.
    configFile: false,
    publicDir: fromRoot('site/public'),
    // Tailwind's types are those of the project's Vite, which is newer than VitePress's.
    plugins: [accessibleSearch, exampleModules, registryPlugin, tailwindcss() as unknown as Plugin[]],
    resolve: {
      alias: [
        { find: /^machine-dropzone\/styles\.css$/, replacement: fromRoot('site/live/empty.css') },
        ...[...sourceAliases, ...registryAliases].map(({ find, replacement }) => ({ find, replacement })),
      ],
    },
    esbuild: { jsx: 'automatic' },
    // Otherwise Vite finds the examples' packages one by one, and reloads the page for each.
    optimizeDeps: {
      entries: ['site/live/**/*.{ts,tsx}', 'registry/examples/*.tsx'],
      include: ['react/jsx-dev-runtime'],
    },
    server: {
      host: '127.0.0.1',
      port: Number(process.env.PORT ?? 5180),
      watch: { ignored: [fromRoot('.cache/**'), '**/dist/**'] },
    },
    build: {
      target: 'es2022',
      // `'use client'` means nothing here.
      rollupOptions: { onwarn: (warning, warn) => warning.code === 'MODULE_LEVEL_DIRECTIVE' || warn(warning) },
    },
  },
})
