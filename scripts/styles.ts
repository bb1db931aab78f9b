import { readFileSync } from 'node:fs'
import { fromRoot } from './project'

const read = (path: string): string => readFileSync(fromRoot('src/components', path), 'utf8')

/** The stylesheet as one text, so that an app needs no tool that follows `@import`. */
export function joinedStyles(): string {
  return [...read('styles.css').matchAll(/^@import '(.+)';$/gm)].map(([, path]) => read(path!)).join('\n')
}

/**
 * The stylesheet in a cascade layer above Tailwind 4's preflight, which is in `base`, and below its utilities. The first
 * mention of the layers fixes their order, so Tailwind's are named here too, for when this sheet comes first. A layer
 * inside `components` needs no place of its own among them, and loses to the app's rules in that layer as well.
 */
export function inCascadeLayer(styles: string): string {
  return `@layer properties, theme, base, components, utilities;\n\n@layer components.machine-dropzone {\n${styles}}\n`
}
