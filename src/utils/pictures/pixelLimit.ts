/** No larger picture is decoded, since each pixel takes four bytes. The largest phone cameras give 201 million. */
export const MAX_PIXELS = 250_000_000

export function hasTooManyPixels({ width = 0, height = 0 }: { width?: number; height?: number }): boolean {
  return width * height > MAX_PIXELS
}
