// Picture files that no canvas writes.
import { randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { crc32, deflateSync } from 'node:zlib'

/** A blue 24-bit bitmap: a format that browsers read and cannot write. */
export function bitmap(side) {
  const bytes = Buffer.alloc(54 + side * side * 3).fill(Buffer.of(200, 0, 0), 54)
  bytes.write('BM')
  for (const [offset, value] of [
    [2, bytes.length],
    [10, 54],
    [14, 40],
    [18, side],
    [22, side],
    [26, (24 << 16) | 1],
  ]) {
    bytes.writeUInt32LE(value, offset)
  }
  return bytes
}

export function chunk(name, data) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)])
  bytes.writeUInt32BE(data.length)
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4)
  return bytes
}

function greyPng(width, height, depth, pixels) {
  const header = Buffer.of(0, 0, 0, 0, 0, 0, 0, 0, depth, 0, 0, 0, 0)
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  const signature = Buffer.from('89504e470d0a1a0a', 'hex')
  return Buffer.concat([signature, chunk('IHDR', header), chunk('IDAT', pixels), chunk('IEND', Buffer.alloc(0))])
}

/** One black row of pixels, uncompressed so that any new encoding is smaller. */
export const strip = (width) => greyPng(width, 1, 8, deflateSync(Buffer.alloc(1 + width), { level: 0 }))

/** One bit a pixel, so that any new encoding is larger. It is black, or else noise. */
export function twoColours(width, height, { isNoisy = false } = {}) {
  const row = 1 + Math.ceil(width / 8)
  const pixels = isNoisy ? randomBytes(row * height) : Buffer.alloc(row * height)
  for (let start = 0; start < pixels.length; start += row) pixels[start] = 0
  return greyPng(width, height, 1, deflateSync(pixels))
}

/** Grey, from black at the top to white at the bottom. */
export function gradient(width, height) {
  const rows = Array.from({ length: height }, (_, y) => Buffer.alloc(1 + width, (255 * y) / height).fill(0, 0, 1))
  return greyPng(width, height, 8, deflateSync(Buffer.concat(rows)))
}

/**
 * Written by Pillow: 48 by 32 pixels with a red top left quarter, to be shown a quarter turn clockwise. Each kind of
 * metadata in it has a value that begins with `SECRET`.
 */
export const located = (name) => readFileSync(new URL(`../fixtures/located/${name}`, import.meta.url))

/** Declares a PNG to be an animation of one frame. */
export function animated(png) {
  const frame = Buffer.concat([Buffer.alloc(4), png.subarray(16, 24), Buffer.alloc(14)])
  const control = Buffer.of(0, 0, 0, 1, 0, 0, 0, 0)
  return Buffer.concat([png.subarray(0, 33), chunk('acTL', control), chunk('fcTL', frame), png.subarray(33)])
}
