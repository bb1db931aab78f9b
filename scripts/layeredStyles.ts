/**
 * The stylesheet in a cascade layer above Tailwind 4's preflight, which is in `base`, and below its utilities. The first
 * mention of the layers fixes their order, so Tailwind's are named here too, for when this sheet comes first. A layer
 * inside `components` needs no place of its own among them, and loses to the app's rules in that layer as well.
 */
export function inCascadeLayer(styles: string): string {
  return `@layer properties, theme, base, components, utilities;\n\n@layer components.machine-dropzone {\n${styles}}\n`
}
