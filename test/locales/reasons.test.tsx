import { composeValidators, createUploader, imageDimensions, UploadError } from 'machine-dropzone'
import { de, en, pl } from 'machine-dropzone/locales'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { drop, renderZone, rowStatuses, textsOf } from '../components/helpers'
import { catchReports, makeFile, trackObjectUrls } from '../hooks/helpers'
import { startServer } from '../machines/helpers'
import { loadImagesAtOnce, picture } from '../machines/pictures'
import { expectTranslated, plain, TRANSLATED } from './helpers'

/** The `meta` of the first file that the engine refuses or fails. */
function metaOfError(options, files = [makeFile('a.txt')]) {
  return new Promise((resolve) => {
    const uploader = createUploader({
      maxRetries: 0,
      ...options,
      onChangeStatus: ({ meta }) => void (meta.error && resolve({ ...meta })),
    })
    onTestFinished(uploader.destroy)
    uploader.addFiles(files)
  })
}

const inGerman = (meta, limits?) => plain(de.reason(meta.error, meta, limits))

/** German is checked word for word. Each other language must have its own words, and the same figures. */
function expectWorded(error, meta, german, limits?) {
  expect(plain(de.reason(error, meta, limits))).toBe(german)
  for (const [, locale] of TRANSLATED) {
    const text = locale.reason(error, meta, limits)
    expectTranslated(text, locale)
    expect(text).not.toBe(en.reason(error, meta, limits))
    for (const figure of german.match(/\d[\d.]*/g) ?? []) {
      expect(text).toContain(Number(figure.replace('.', '')).toLocaleString(locale.lang))
    }
  }
}

const rejectWith = (thrown) => ({ adapter: () => Promise.reject(thrown) })
const several = (count) => Array.from({ length: count }, (_, index) => makeFile(`${index}.txt`))

describe('refusals', () => {
  test.each([
    ['Falscher Dateityp. Nur Bilder oder PDF', { accept: 'image/*,application/pdf' }],
    ['Falscher Dateityp. Nur CSV', { accept: '.csv' }],
    ['Dateityp nicht erlaubt', { accept: 'font/*' }],
    ['Größer als 5 kB', { maxSizeBytes: 5000 }, [makeFile('a', 5001)]],
    ['Kleiner als 4 kB', { minSizeBytes: 4096 }],
    ['Die Datei ist leer', { minSizeBytes: 1 }, [makeFile('a', 0)]],
    ['Insgesamt mehr als 3 kB', { maxTotalBytes: 3000 }, [makeFile('a', 2000), makeFile('b', 2000)]],
    ['Höchstens 3 Dateien erlaubt', { maxFiles: 3 }, several(4)],
    ['Bereits in der Liste', { duplicates: 'reject' }, [makeFile('a'), makeFile('a')]],
    ['Ungültige Datei', { validate: () => true }],
  ])('%s', async (german, options, files?) => {
    const meta = await metaOfError(options, files)
    expectWorded(meta.error, meta, german, options)
  })

  test('the limit on files has its plural', async () => {
    const metas = await Promise.all([1, 2, 5].map((maxFiles) => metaOfError({ maxFiles }, several(6))))
    expect(metas.map((meta) => pl.reason(meta.error, meta))).toEqual(
      ['1 plik', '2 pliki', '5 plików'].map((end) => `Można dodać maksymalnie ${end}`),
    )
  })

  // By hand, since the engine needs a reload or a real folder to make these.
  test.each([
    ['file-needed', {}, 'Zum Fortsetzen die Datei erneut hinzufügen'],
    ['interrupted', {}, 'Die Seite wurde vor der Bestätigung geschlossen. Eventuell schon hochgeladen'],
    ['file-unreadable', undefined, 'Konnte nicht gelesen werden'],
  ])('%s', (code, meta, german) => {
    expectWorded({ code, message: 'The English message' }, meta, german)
  })

  test.each([
    [
      { code: 'linked-picture' },
      'Nur ein Link zum Bild wurde eingefügt. Speichern Sie das Bild als Datei und fügen Sie diese hinzu',
    ],
    [
      { code: 'too-many-pixels', limit: 250e6, actual: 256e6 },
      'Zu groß zum Verarbeiten. Wählen Sie ein Bild mit höchstens 250 Megapixeln',
    ],
  ])('%j', (error, german) => {
    expectWorded({ ...error, message: 'The English message' }, undefined, german)
  })
})

describe('imageDimensions', () => {
  const metaFor = (validate) => {
    loadImagesAtOnce()
    trackObjectUrls()
    return metaOfError({ validate }, [picture()])
  }

  test.each([
    [{ minWidth: 50 }, 'Muss mindestens 50 Pixel breit sein, nicht 40'],
    [{ maxWidth: 20 }, 'Darf höchstens 20 Pixel breit sein, nicht 40'],
    [{ minHeight: 50 }, 'Muss mindestens 50 Pixel hoch sein, nicht 30'],
    [{ maxHeight: 20 }, 'Darf höchstens 20 Pixel hoch sein, nicht 30'],
    [
      { minWidth: 50, maxHeight: 20 },
      'Muss mindestens 50 Pixel breit sein, nicht 40; Darf höchstens 20 Pixel hoch sein, nicht 30',
    ],
  ])('%j', async (limits, german) => {
    const meta = await metaFor(imageDimensions(limits))
    expectWorded(meta.error, meta, german)
  })

  test('an image that cannot be read', async () => {
    trackObjectUrls()
    const spy = vi.spyOn(HTMLImageElement.prototype, 'src', 'set').mockImplementation(function () {
      queueMicrotask(() => this.dispatchEvent(new Event('error')))
    })
    onTestFinished(() => spy.mockRestore())
    const meta = await metaOfError({ validate: imageDimensions({}) }, [picture()])
    expectWorded(meta.error, meta, 'Dieser Browser kann das Bild nicht öffnen')
  })

  test("among the app's own reasons, which stay, as does the English on `meta.error`", async () => {
    const own = (message) => () => ({ code: 'own', message, limit: 1920, actual: 40 })
    const meta = await metaFor(composeValidators(own('First'), imageDimensions({ minWidth: 1920 }), own('Last')))
    expect(inGerman(meta)).toBe('First; Muss mindestens 1920 Pixel breit sein, nicht 40; Last')
    expect(meta.error.message).toBe('First; Must be at least 1920 pixels wide, not 40; Last')
  })

  test('an error that the app has reworded stays', async () => {
    const check = imageDimensions({ minWidth: 50 })
    const meta = await metaFor(async (...args) => ({ ...(await check(...args))[0], message: 'Zu schmal' }))
    expect(inGerman(meta)).toBe('Zu schmal')
  })

  test("a hook's error needs no `meta`", async () => {
    loadImagesAtOnce()
    trackObjectUrls()
    const [error] = await imageDimensions({ maxHeight: 20 })(picture(), new AbortController())
    expect(de.reason(error)).toBe('Darf höchstens 20 Pixel hoch sein, nicht 30')
  })
})

describe('failures', () => {
  test.each([
    [401, 'Bitte anmelden und erneut versuchen'],
    [403, 'Sie dürfen diese Datei nicht hochladen'],
    [408, 'Das hat zu lange gedauert. Bitte Internet prüfen und erneut versuchen'],
    [413, 'Zu groß für diese Website. Wählen Sie eine kleinere Datei'],
    [422, 'Die Website hat die Datei abgelehnt. Wählen Sie eine andere'],
    [500, 'Etwas ist schiefgelaufen. Bitte später erneut versuchen'],
    [503, 'Die Website ist ausgelastet. Bitte später erneut versuchen'],
    ['reset', 'Verbindung unterbrochen. Bitte Internet prüfen und erneut versuchen'],
  ])('%s from a server', async (status, german) => {
    catchReports()
    const { server, getUploadParams } = await startServer()
    server.always(status === 'reset' ? status : { status, body: '' })
    const meta = await metaOfError({ getUploadParams })
    expectWorded(meta.error, meta, german)
  })

  test.each([
    [
      'Das hat zu lange gedauert. Bitte Internet prüfen und erneut versuchen',
      { adapter: () => new Promise(() => {}), timeout: 1 },
    ],
    ['Etwas ist schiefgelaufen. Bitte später erneut versuchen', { getUploadParams: () => ({}) }],
    ['Etwas ist schiefgelaufen. Bitte später erneut versuchen', { transform: () => 'no file' }],
  ])('%s', async (german, options) => {
    catchReports()
    const meta = await metaOfError(options)
    expectWorded(meta.error, meta, german)
  })

  test('a file that changed on disk', async () => {
    const file = Object.assign(makeFile('a'), {
      slice: () => ({ arrayBuffer: () => Promise.reject(new Error('Gone')) }),
    })
    const meta = await metaOfError(rejectWith(new UploadError('network', 'Lost')), [file])
    expectWorded(meta.error, meta, 'Geändert, verschoben oder gelöscht. Bitte erneut hinzufügen')
  })
})

test.each([
  ['returned by `validate`', { validate: () => 'Kein Beleg' }],
  ['under one of our codes', { validate: () => ({ code: 'file-too-large', message: 'Kein Beleg', limit: 1 }) }],
  ['thrown by `validate`', { validate: () => Promise.reject(new Error('Kein Beleg')) }],
  ['thrown by an adapter', rejectWith(new Error('Kein Beleg'))],
])("the app's message stays: %s", async (_how, options) => {
  catchReports()
  const meta = await metaOfError(options)
  for (const [, locale] of TRANSLATED) expect(locale.reason(meta.error, meta)).toBe('Kein Beleg')
})

describe('in the component', () => {
  const notice = () => textsOf('.dzu-notice li span').map(plain)

  test('rows and the notice get the reasons, with the limits', async () => {
    renderZone({ labels: de, accept: '.txt', maxSizeBytes: 5000 })
    await drop(makeFile('a.txt', 6000), 'b.png')
    expect([rowStatuses().map(plain), notice()]).toEqual([['Größer als 5 kB'], ['Falscher Dateityp. Nur TXT']])
  })

  test.each([
    ['Keine Datei zum Hinzufügen gefunden', []],
    ['Höchstens 200.000 Dateien erlaubt', Array(200_001).fill(makeFile('a'))],
  ])('%s', async (german, files) => {
    const reason = vi.fn(de.reason)
    renderZone({ labels: { ...de, reason }, getFilesFromEvent: () => files })
    await drop('a')
    expect(notice()).toEqual([german])
    expectWorded(reason.mock.lastCall[0], reason.mock.lastCall[1], german)
  })
})
