import { ar, de, en, fr, he, hi, ja, pl, ru, tr, zhCN } from 'machine-dropzone/locales'
import { describe, expect, test } from 'vitest'
import { english } from '../../src/components/words/english'
import { ALL, expectFinished, expectTranslated, isolated, plain, TRANSLATED } from './helpers'

const NAME = 'A.PNG'
const COUNTS = [0, 1, 2, 3, 5, 11, 21, 22, 100, 101, 1234, 1_000_000]
const BUTTONS = ['start', 'restart', 'cancel', 'remove', 'pause', 'resume', 'reorder', 'pickAgain']
const COUNTED = ['moreRefused', 'countUploaded', 'countReady', 'countFailed', 'countCancelled']
const ANNOUNCEMENTS = ['Added', 'Uploaded', 'Failed', 'Cancelled', 'Removed', 'Refused'].map((end) => `announce${end}`)
const LIMITS = { accept: 'image/*,.pdf', minSizeBytes: 2e3, maxSizeBytes: 5e6, maxTotalBytes: 7 * 2 ** 30, maxFiles: 9 }

const textsIn = (labels) =>
  Object.entries(labels).filter(([key, value]) => typeof value === 'string' && key !== 'lang' && key !== 'dir')
const summaryOf = (locale, uploaded, failed) =>
  plain(locale.join([locale.countUploaded(uploaded), locale.countFailed(failed)]))

test('there are twenty languages, and two of them run from right to left', () => {
  const tags = ALL.map(([, { lang }]) => lang)
  expect(tags.join(' ')).toBe(ALL.map(([name]) => name.replace(/[A-Z]+/, '-$&')).join(' '))
  expect(tags.toSorted().join(' ')).toBe('ar de en es fr he hi id it ja ko nl pl pt-BR ru sv tr uk vi zh-CN')
  expect(ALL.filter(([, { dir }]) => dir !== 'ltr').map(([, { lang, dir }]) => `${lang} ${dir}`)).toEqual([
    'ar rtl',
    'he rtl',
  ])
})

test('`en` says what the component says by itself', () => {
  expect(textsIn(en)).toEqual(textsIn({ ...english(), sizeByLimit: en.sizeByLimit }))
  expect(summaryOf(en, 10, 2)).toBe('10 uploaded, 2 failed')
})

describe.each(TRANSLATED)('%s', (_name, locale) => {
  const { lang } = locale
  const figure = (number) => number.toLocaleString(lang)

  function expectCount(text, count) {
    expectTranslated(text, locale)
    const isSpelledOut = locale.dir === 'rtl' && (count === 1 || count === 2)
    if (!isSpelledOut) expect(text).toContain(figure(count))
  }

  test('has the keys of English, and its own words for each text', () => {
    expect(Object.keys(locale).toSorted()).toEqual(Object.keys(en).toSorted())
    expect(Object.keys(locale.editor).toSorted()).toEqual(Object.keys(en.editor).toSorted())
    for (const [own, inEnglish] of [
      [locale, en],
      [locale.editor, en.editor],
    ]) {
      for (const [key, text] of textsIn(own)) {
        expectTranslated(text, locale)
        if (key !== 'zoom') expect(text).not.toBe(inEnglish[key])
      }
    }
    const editorTexts = textsIn(locale.editor).map(([, text]) => text)
    expect(new Set(editorTexts).size).toBe(editorTexts.length)
  })

  test('each button and announcement is its own, and names the file', () => {
    const texts = [...BUTTONS.map((key) => locale[key](NAME)), ...ANNOUNCEMENTS.map((key) => locale[key](1, NAME))]
    for (const text of [...texts, locale.announceMoved(NAME, 3, 12)]) {
      expectTranslated(text, locale)
      expect(text).toContain(locale.dir === 'rtl' ? isolated(NAME) : NAME)
    }
    expect(new Set(texts).size).toBe(texts.length)
    expect(locale.announceMoved(NAME, 3, 12)).toMatch(new RegExp(`(?=.*${figure(3)})(?=.*${figure(12)})`))
  })

  test('the word on the Cancel button is in its name, for those who press it by voice', () => {
    expect(locale.cancel(NAME).toLocaleLowerCase(lang)).toContain(locale.cancelText.toLocaleLowerCase(lang))
  })

  test('each count keeps its number, in every plural category', () => {
    const rules = new Intl.PluralRules(lang)
    const reached = new Set([...COUNTS, 1.5].map((count) => rules.select(count)))
    expect([...reached].toSorted()).toEqual(rules.resolvedOptions().pluralCategories.toSorted())
    for (const count of COUNTS) {
      for (const key of COUNTED) expectCount(locale[key](count), count)
      expectCount(locale.editor.waiting(count), count)
      expectCount(locale.overall(count, 7_654_321), count)
      expect(locale.overall(count, 7_654_321)).toContain(figure(7_654_321))
      if (count < 2) continue
      expectCount(locale.limits({ maxFiles: count }), count)
      for (const key of ANNOUNCEMENTS) {
        expectCount(locale[key](count, NAME), count)
        expect(locale[key](count, NAME)).not.toContain(NAME)
      }
    }
  })

  test('the parts of the summary differ, and have something between them', () => {
    const parts = COUNTED.slice(1).map((key) => locale[key](7))
    expect(new Set(parts).size).toBe(parts.length)
    // "2 of 11, 4 failed" would read as a decimal.
    expect(locale.join([locale.overall(2, 11), ...parts])).not.toMatch(/\d,\s*\d/)
    expect(locale.join(['A', 'B'])).toMatch(/^A\s*\S+\s*B$/)
    expect(locale.join(['A', 'B', 'C'])).toMatch(/^A\s*\S+\s*B\s*\S+\s*C$/)
    expect([locale.join(['A']), locale.join([])]).toEqual(['A', ''])
  })

  test('states each limit', () => {
    const parts = locale.limits(LIMITS).split(' · ')
    expect(parts).toEqual(['PDF', ...[2, 5, 7, 9].map(figure)].map((value) => expect.stringContaining(value)))
    for (const part of parts) expectTranslated(part, locale)
    expectTranslated(locale.limits({ accept: 'video/*,audio/*,text/*' }), locale)
    expect(locale.limits({})).toBe('')
  })

  test('gives sizes, percent, speed and waits', () => {
    for (const [text, number] of [
      [locale.size(500), 500],
      [locale.size(1536), 1.5],
      [locale.sizeByLimit(5_100_000, 5e6), 5.1],
      [locale.uploading(57), 57],
      [locale.retrying(14), 14],
      [locale.retrying(600), 10],
      [locale.speed({ bytesPerSecond: 1536, secondsLeft: 45 }), 1.5],
      [locale.speed({ bytesPerSecond: 1536, secondsLeft: 45 }), 45],
    ]) {
      expectFinished(text)
      expect(text).toContain(figure(number))
    }
    expectTranslated(locale.retrying(14), locale)
    expect(locale.speed({ bytesPerSecond: 1536 })).toBe('')
  })
})

describe('exact words', () => {
  const added = (locale, ...counts) => counts.map((count) => plain(locale.announceAdded(count, 'a.png')))
  const inArabic = (number) => number.toLocaleString('ar')

  test('Polish plurals', () => {
    expect(added(pl, 1, 2, 5, 12, 21, 22)).toEqual(
      ['a.png', '2 pliki', '5 plików', '12 plików', '21 plików', '22 pliki'].map((end) => `Dodano ${end}`),
    )
    expect([summaryOf(pl, 1, 2), summaryOf(pl, 22, 5)]).toEqual([
      '1 przesłany i 2 nieudane',
      '22 przesłane i 5 nieudanych',
    ])
  })

  test('Russian plurals, where 21 is singular and yet not one file', () => {
    expect(added(ru, 1, 2, 5, 11, 21)).toEqual([
      'Файл a.png добавлен',
      'Добавлено 2 файла',
      'Добавлено 5 файлов',
      'Добавлено 11 файлов',
      'Добавлен 21 файл',
    ])
  })

  test('Arabic plurals', () => {
    expect([0, 1, 2, 3, 11, 100].map(ar.countUploaded)).toEqual([
      `تم رفع ${inArabic(0)} ملف`,
      'تم رفع ملف واحد',
      'تم رفع ملفين',
      `تم رفع ${inArabic(3)} ملفات`,
      `تم رفع ${inArabic(11)} ملفًا`,
      `تم رفع ${inArabic(100)} ملف`,
    ])
  })

  test('Hebrew plurals', () => {
    expect(added(he, 1, 2, 3)).toEqual(['הקובץ a.png נוסף', 'שני קבצים נוספו', '3 קבצים נוספו'])
    expect(summaryOf(he, 10, 1)).toBe('10 הועלו ו-1 נכשל')
  })

  test('summaries', () => {
    expect([de, fr, ja, zhCN].map((locale) => summaryOf(locale, 10, 2))).toEqual([
      '10 hochgeladen und 2 fehlgeschlagen',
      '10 envoyés, 2 en échec',
      '10 件完了、2 件失敗',
      '10 个已上传、2 个失败',
    ])
    expect([0, 1, 2].map((count) => fr.overall(count, 3))).toEqual([
      '0 sur 3 envoyé',
      '1 sur 3 envoyé',
      '2 sur 3 envoyés',
    ])
  })

  test('numbers and units', () => {
    expect([de, fr, ru].map((locale) => plain(locale.size(1.5 * 2 ** 20)))).toEqual(['1,5 MB', '1,5 Mo', '1,5 МБ'])
    expect([de, tr].map((locale) => plain(locale.uploading(42)))).toEqual(['42 %', '%42'])
    expect([de, hi].map((locale) => locale.countReady(123_456))).toEqual(['123.456 bereit', '1,23,456 तैयार'])
    expect(plain(de.speed({ bytesPerSecond: 2 ** 21, secondsLeft: 180 }))).toBe('2,0 MB/s · noch 3 Min.')
    expect(plain(de.limits(LIMITS))).toBe(
      'Nur Bilder oder PDF · Mindestens 2 kB · Bis zu 5 MB · Insgesamt bis zu 7 GB · Bis zu 9 Dateien',
    )
  })

  test('Latin runs are isolated in a Hebrew sentence', () => {
    expect(he.limits({ accept: '.pdf,.7z,image/*', maxSizeBytes: 5e6 })).toBe(
      `רק ${isolated('PDF')}, ${isolated('7Z')} או תמונות · עד ${isolated('5 MB')}`,
    )
  })

  test('a file name is never read as a place for a value', () => {
    expect(de.announceMoved('{total} $& {files}', 1, 2)).toBe('{total} $& {files} ist an Position 1 von 2')
  })
})
