import { acceptPatternsToInputAccept, accepts, isFileAccepted } from 'machine-dropzone'
import { expect, test } from 'vitest'

const docx = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'

test.each([
  // No rules
  ['a.bin', '', undefined],
  ['a.bin', '', ''],
  ['a.bin', '', []],
  ['a.bin', '', '*'],
  ['a.bin', '', '*/*'],
  // A platform's name for a type
  ['a.csv', 'application/vnd.ms-excel', 'text/csv'],
  ['a.csv', 'text/comma-separated-values', 'text/csv'],
  ['a.xls', 'application/vnd.ms-excel', 'application/vnd.ms-excel'],
  ['a.rtf', 'application/msword', 'application/rtf'],
  ['a.zip', 'application/x-zip-compressed', 'application/zip'],
  ['a.zip', 'application/zip', 'application/x-zip-compressed'],
  ['a.gz', 'application/x-gzip', 'application/gzip'],
  ['a.wav', 'audio/x-wav', 'audio/wav'],
  ['a.m4a', 'audio/x-m4a', 'audio/mp4'],
  ['a.mp3', 'audio/mpeg', 'audio/mp3'],
  ['a.jpg', 'image/jpeg', 'image/jpg'],
  ['a.xml', 'text/xml', 'application/xml'],
  // No type, or a generic one
  ['a.HEIC', '', 'image/*'],
  ['a.docx', '', docx],
  ['a.md', '', 'text/markdown'],
  ['a.7z', '', 'application/x-7z-compressed'],
  ['a.mkv', '', 'video/*'],
  ['a.mp4', '', 'video/mp4'],
  ['a.mpeg', '', 'video/mpeg'],
  ['a.eml', '', 'message/rfc822'],
  ['a.msg', '', 'application/vnd.ms-outlook'],
  ['a.pdf', 'application/octet-stream', 'application/pdf'],
  // Spelling
  ['a.png', 'IMAGE/PNG', ' Image/Png , '],
  ['a.txt', 'text/plain; charset=utf-8', 'text/plain'],
  ['a.webm', 'video/webm;codecs=vp8,opus', 'video/webm; codecs=vp8'],
  ['a.svg', 'image/svg+xml', 'image/svg+xml'],
  ['a.geojson', 'application/geo+json', 'application/*+json'],
  ['A.TAR.GZ', '', '.tar.gz'],
  ['a.pdf', '', ['image/*', '.PDF']],
  ['a.pdf', '', '*.pdf'],
  ['履歴書 🎉.pdf', '', 'application/pdf'],
])('accepts %s typed "%s" for %j', (name, type, accept) => {
  expect(accepts({ name, type }, accept)).toBe(true)
  expect(isFileAccepted({ name, type }, accept)).toBe(true)
})

test.each([
  ['a.xls', 'application/vnd.ms-excel', 'text/csv'],
  ['a.png', 'text/plain', 'image/*'],
  ['a.exe', '', 'image/*'],
  ['png', '', 'image/png'],
  ['a.constructor', '', 'image/*'],
  ['a.png.exe', '', 'image/png,.png'],
  ['a.gz', 'application/gzip', '.tar.gz'],
  ['apdf', '', '.pdf'],
  ['a', 'imagery/x', 'image/*'],
  ['a', 'image/svgxml', 'image/svg+xml'],
  ['a.png', 'image/png', 'png'],
  ['a.png', 'image/png', '(,['],
  ['a.txt', 'text/plain', 'image/*,'],
])('refuses %s typed "%s" for %j', (name, type, accept) => {
  expect(accepts({ name, type }, accept)).toBe(false)
})

test('an extension rule cannot refuse an item that has no name yet', () => {
  expect(accepts({ type: 'image/png' }, '.jpg')).toBe(true)
  expect(accepts({ type: 'image/png' }, 'image/jpeg')).toBe(false)
})

test('follows a list of patterns that was changed in place', () => {
  const patterns = ['.a']
  expect(accepts({ name: 'x.b', type: '' }, patterns)).toBe(false)
  patterns.push('.b')
  expect(accepts({ name: 'x.b', type: '' }, patterns)).toBe(true)
})

test('joins patterns for the input', () => {
  expect(acceptPatternsToInputAccept(['image/*', '.pdf'])).toBe('image/*,.pdf')
  expect(acceptPatternsToInputAccept([])).toBeUndefined()
  expect(acceptPatternsToInputAccept(undefined)).toBeUndefined()
})
