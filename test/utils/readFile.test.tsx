import { readFile } from 'machine-dropzone'
import { expect, test } from 'vitest'

const text = 'Zoë 日本 🎉\r\n'
const fileOf = (bytes, name = 'a.txt') => new File([new Uint8Array(bytes)], name)
const utf16 = (content) => Buffer.from(content, 'utf16le')

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
])('reads %s', async (_, bytes) => {
  expect(await readFile(fileOf(bytes), 'text')).toBe(text)
})

test.each([
  ['Windows-1252', Buffer.from('Zoë', 'latin1')],
  ['UTF-16LE with no mark', utf16('name')],
  ['UTF-16BE with no mark', utf16('name').swap16()],
  ['UTF-32', [0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]],
])('refuses %s rather than garble it', async (_, bytes) => {
  await expect(readFile(fileOf(bytes), 'text')).rejects.toThrow('The file is not UTF-8 text.')
})

test('`encoding` applies only where there is no mark', async () => {
  const options = { encoding: 'windows-1252' }
  expect(await readFile(fileOf(Buffer.from('Zoë', 'latin1')), 'text', options)).toBe('Zoë')
  expect(await readFile(fileOf(Buffer.from('\ufeffZoë')), 'text', options)).toBe('Zoë')
})

test('reads bytes, an empty file, and a data URL whose type comes from the name', async () => {
  expect([...new Uint8Array(await readFile(fileOf([0, 255]), 'arrayBuffer'))]).toEqual([0, 255])
  expect(await readFile(fileOf([]), 'text')).toBe('')
  expect(await readFile(fileOf([0, 255], 'a.png'), 'dataUrl')).toBe('data:image/png;base64,AP8=')
})

test.each(['text', 'dataUrl', 'arrayBuffer'])(
  'an abort before or during a %s read rejects with its reason',
  async (as) => {
    const controller = new AbortController()
    const reason = new Error('No longer wanted')
    const reading = readFile(fileOf([1]), as, controller)
    controller.abort(reason)
    await expect(reading).rejects.toBe(reason)
    await expect(readFile(fileOf([1]), as, controller)).rejects.toBe(reason)
  },
)

test('names the formats when given another', async () => {
  await expect(readFile(fileOf([1]), 'base64')).rejects.toThrow("'text', 'dataUrl' or 'arrayBuffer', not 'base64'")
})
