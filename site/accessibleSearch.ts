import type { Plugin } from 'vitepress'

/** VitePress 1.6 makes the whole dialog a button, and puts a link in each option. Screen readers flatten both. */
const CORRECTIONS: [wrong: RegExp, right: string][] = [
  [/role="button"\s+:aria-owns=.*\s+aria-expanded="true"\s+aria-haspopup="listbox"/, 'role="dialog" aria-modal="true"'],
  [/(:id="'localsearch-item-[^>]*role="option")\s*>\s*<a/, 'role="none"><a $1'],
  // An option's own text is its name.
  [/:aria-label="\[\.\.\.p\.titles.*"/, ''],
  [/<kbd :aria-label/g, '<kbd role="img" :aria-label'],
]

/** Corrects the roles in the search dialog, for which VitePress has no setting. */
export const accessibleSearch: Plugin = {
  name: 'accessible-search',
  enforce: 'pre',
  transform(code, id) {
    if (!id.endsWith('/VPLocalSearchBox.vue')) return undefined
    return CORRECTIONS.reduce((text, [wrong, right]) => {
      if (!text.match(wrong)) this.error(`VitePress's search no longer has ${wrong}. Update site/accessibleSearch.ts.`)
      return text.replace(wrong, right)
    }, code)
  },
}
