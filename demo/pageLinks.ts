const documents = import.meta.glob<string>(['/*.html', '/recipes/*.html'], {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** Every HTML file of the demo, named by its title up to the dot. Recipes come last. */
export const pageLinks = Object.entries(documents)
  .map(([path, html]) => ({
    href: path.replace('index.html', ''),
    label: /<title>([^<·]*)/.exec(html)?.[1]?.trim() ?? path,
  }))
  .sort((a, b) => a.href.split('/').length - b.href.split('/').length || a.href.localeCompare(b.href))
