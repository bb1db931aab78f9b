import type { Size } from './loadImage'

const HEAD_BYTES = 64 * 1024
const PIXELS_IN: Record<string, number> = { '': 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 4 / 3, pc: 16 }

/** The attributes of the `<svg>` element, as text. Not by `DOMParser`, which a page with Trusted Types forbids. */
export async function svgAttributes(file: Blob): Promise<string | undefined> {
  const head = await file.slice(0, HEAD_BYTES).text()
  return /<(?:\w+:)?svg(\s[^<>]*)>/.exec(head.replace(/<!--.*?(-->|$)/gs, ''))?.[1]
}

/** There is none if they state no width or height, or only a share of the space. Browsers then make up a size. */
export function svgSize(attributes: string): Size | undefined {
  const valueOf = (name: string): string => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(attributes)?.[1] ?? ''
  function pixelsOf(name: string): number {
    const value = valueOf(name).trim()
    return parseFloat(value) * (PIXELS_IN[value.replace(/^[\d.+e]*\d/, '')] ?? NaN)
  }
  const [, , across = NaN, down = NaN] = valueOf('viewBox')
    .trim()
    .split(/[\s,]+/)
    .map(Number)
  const width = Math.round(pixelsOf('width') || (pixelsOf('height') * across) / down)
  const height = Math.round(pixelsOf('height') || (pixelsOf('width') * down) / across)
  return Number.isFinite(width + height) ? { width, height } : undefined
}
