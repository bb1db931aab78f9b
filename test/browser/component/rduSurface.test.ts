import { describe, expect, test } from 'vitest'
import { dragOver, dropFiles } from '../../support/drag'
import { closeAfterTest } from '../../support/fixtures'
import { createTempFolder } from '../../support/tempFolder'
import { drawPicture } from '../pictures'
import { text } from './driver'
import { wav } from './media'
import { sideBySide } from './sideBySide'

const { both, same } = sideBySide()
const onDisk = () => closeAfterTest(createTempFolder({ 'a.txt': 'a', 'b.txt': 'b', 'c.png': 'c' }))
const picture = async (page) => ({
  name: 'a.png',
  mimeType: 'image/png',
  buffer: await drawPicture(page, { width: 30, height: 20, type: 'image/png' }),
})

describe('callbacks, as in react-dropzone-uploader', () => {
  test('meta holds the same facts about text, an image and a sound', async () => {
    const { theirs, ours } = await both(async ({ show, pick, reaches, meta, page }) => {
      await show((lab) => ({ getUploadParams: lab.toServer }))
      const files = [text('a.txt'), await picture(page), { name: 'a.wav', mimeType: 'audio/wav', buffer: wav(2) }]
      await pick(...files)
      for (const { name } of files) await reaches(name, 'done')
      return Promise.all(files.map(({ name }) => meta(name)))
    })
    const iso = expect.stringMatching(/^\d{4}-.*Z$/)
    theirs.result.forEach((meta, index) => {
      const preview = meta.previewUrl && { previewUrl: expect.stringMatching(/^blob:/) }
      const varying = { id: expect.any(String), uploadedDate: iso, lastModifiedDate: iso, ...preview }
      expect(ours.result[index]).toEqual({ ...meta, ...varying, response: expect.anything() })
    })
    expect(ours.result).toMatchObject([{ percent: 100 }, { width: 30, height: 20 }, { duration: 2 }])
  })

  test('returned meta is merged, bar its status; xhr is readable; one object lasts', async () => {
    const { notes } = await same(async ({ show, pick, reaches, run }) => {
      const seen = (lab) => {
        const objects = new Set()
        return {
          getUploadParams: () => ({ url: '/upload', meta: { key: 'k', status: 'done' } }),
          onChangeStatus(file, status) {
            const { meta, xhr } = file
            const reply = /done|removed/.test(status) && JSON.parse(xhr.responseText).name
            lab.notes.push([status, meta.status, meta.key, meta.previous, reply, objects.add(file).size])
            return { meta: { previous: status, status: 'ready' } }
          },
        }
      }
      await show(seen)
      await pick(text('a.txt'))
      await reaches('a.txt', 'done')
      await run((lab) => lab.files['a.txt'].remove())
    })
    expect(notes.at(-1)).toEqual(['removed', 'removed', 'k', 'done', 'a.txt', 1])
  })

  test('Submit waits for uploads, and passes the done files and all files', async () => {
    const { notes, result } = await same(async ({ show, pick, reaches, uploads, button }) => {
      uploads.next('hold')
      await show((lab) => ({
        getUploadParams: lab.toServer,
        maxSizeBytes: 20,
        onSubmit: (...lists) => lab.notes.push(lists.map((list) => list.map(({ meta }) => meta.name))),
      }))
      const steps = [await button('Submit').count()]
      await pick(text('big.txt', 'x'.repeat(21)))
      steps.push(await button('Submit').isDisabled())
      await pick(text('a.txt'))
      const request = await uploads.request(0)
      steps.push(await button('Submit').isDisabled())
      await request.answer()
      await reaches('a.txt', 'done')
      await button('Submit').click()
      return steps
    })
    expect(result).toEqual([0, true, true])
    expect(notes).toEqual([[['a.txt'], ['big.txt', 'a.txt']]])
  })

  test('getFilesFromEvent replaces the reading of a pick and of a drop', async () => {
    const folder = onDisk()
    const { statuses } = await same(async ({ show, pick, reaches, zone }) => {
      await show(() => ({ getFilesFromEvent: async ({ type }) => [new File(['x'], type)] }))
      await pick(text('a.txt'))
      await reaches('change', 'done')
      await dropFiles(zone, [folder.path('a.txt')])
      await reaches('drop', 'done')
    })
    expect(Object.keys(statuses)).toEqual(['change', 'drop'])
  })
})

describe('parts and looks, as in react-dropzone-uploader', () => {
  test('injected components get every prop, with the same value', async () => {
    const { theirs, ours } = await both(async ({ show, reaches, run }) => {
      await show((lab) => {
        const plain = (key, value) => {
          if (typeof value === 'function') return 'function'
          if (lab.React.isValidElement(value)) return `element ${value.props.meta?.name}`
          if (key === 'ref') return value.current.tagName
          if (key === 'xhr' || key === 'id' || key.endsWith('Date')) return typeof value
          return value
        }
        const given = {}
        lab.given = () => JSON.parse(JSON.stringify(given, plain))
        const spy = (name) => (props) => ((given[name] = props), null)
        const keys = Object.keys(lab.library.defaultClassNames)
        return {
          getUploadParams: lab.toServer,
          onSubmit() {},
          initialFiles: [new File(['x'], 'a.txt')],
          accept: '.txt',
          maxSizeBytes: 9,
          canRestart: (files) => files.length > 1,
          addClassNames: Object.fromEntries(keys.map((key) => [key, `my-${key}`])),
          styles: Object.fromEntries(keys.map((key, order) => [key, { order }])),
          InputComponent: spy('input'),
          PreviewComponent: spy('preview'),
          SubmitButtonComponent: spy('submit'),
          LayoutComponent(props) {
            given.layout = props
            return lab.h('div', props.dropzoneProps, props.input, props.previews, props.submitButton)
          },
        }
      })
      await reaches('a.txt', 'done')
      await expect.poll(() => run((lab) => lab.given().preview.meta.status)).toBe('done')
      return run((lab) => lab.given())
    })
    expect(Object.keys(theirs.result).sort()).toEqual(['input', 'layout', 'preview', 'submit'])
    expect(ours.result).toMatchObject(theirs.result)
  })

  test('every dzu class is on an element with the same role', async () => {
    const { theirs, ours } = await both(async ({ show, pick, reaches, page }) => {
      const found = {}
      const collect = async () => {
        const list = (elements) => elements.flatMap((one) => [...one.classList].map((name) => [name, one.tagName]))
        Object.assign(found, Object.fromEntries(await page.locator('[class*=dzu-]').evaluateAll(list)))
      }
      await show(() => ({ disabled: true }))
      await collect()
      await show(() => ({ onSubmit() {}, validate: ({ meta }) => meta.name === 'bad.txt' }))
      await pick(text('bad.txt'), text('a.txt'), await picture(page))
      await reaches('a.png', 'done')
      await page.locator('img').waitFor()
      await collect()
      return found
    })
    expect(Object.keys(theirs.result)).toHaveLength(13)
    expect(ours.result).toMatchObject({ ...theirs.result, 'dzu-previewButton': 'BUTTON' })
  })

  test('classes, styles and `extra` follow a drag', async () => {
    const folder = onDisk()
    const { result } = await same(async ({ show, page }) => {
      const zone = page.locator('.zone')
      const look = async (className) => {
        await expect.poll(() => zone.getAttribute('class')).toBe(className)
        return [await zone.getAttribute('style'), await zone.textContent()]
      }
      await show(() => ({
        accept: 'text/plain',
        // Copies, since real items are blank by the time that React 18 renders react-dropzone-uploader.
        getDataTransferItemsFromEvent: async (event) => [...event.dataTransfer.items].map(({ type }) => ({ type })),
        classNames: { dropzone: 'zone', dropzoneReject: 'no' },
        addClassNames: { dropzoneActive: () => 'yes' },
        styles: { dropzone: { order: 1 }, dropzoneActive: { order: 2 }, dropzoneReject: () => ({ order: 3 }) },
        inputContent: (_, { active, reject, dragged }) => `${active} ${reject} ${dragged.length}`,
      }))
      const looks = []
      for (const [name, className] of [
        ['a.txt', 'zone dzu-dropzoneActive yes'],
        ['c.png', 'zone no'],
      ]) {
        const drag = await dragOver(zone, [folder.path(name)])
        looks.push(await look(className))
        await drag.leave()
        looks.push(await look('zone'))
      }
      return looks
    })
    expect(result[2]).toEqual(['order: 3;', 'true true 1'])
  })

  test('the exported utilities give the same answers', async () => {
    const { result } = await same(({ run }) =>
      run(({ library }) => {
        const sizes = [0, 1, 9, 10, 1023, 1024, 1536, 10_239, 10_240, 2 ** 20 - 1, 2 ** 20, 5.55e9, 2 ** 50]
        const files = [new File([], 'a.png', { type: 'image/png' }), new File([], 'b.TXT', { type: 'text/plain' })]
        const rules = ['*', '', undefined, 'image/*', 'image/png', '.txt', 'video/*, .png', 'audio/*,text/plain']
        const events = [
          { target: { files } },
          { dataTransfer: { files } },
          { dataTransfer: { files: [], items: files } },
        ]
        return {
          bytes: sizes.map((size) => library.formatBytes(size)),
          durations: [0, 1, 59.9, 60, 3599, 3600, 86_399].map((seconds) => library.formatDuration(seconds)),
          accepts: rules.map((rule) => files.map((file) => library.accepts(file, rule))),
          events: events.map((event) => library.getFilesFromEvent(event).map(({ name }) => name)),
          classNames: library.defaultClassNames,
          parts: ['Layout', 'Input', 'Preview', 'SubmitButton'].map((name) => typeof library[name]),
        }
      }),
    )
    expect(result.bytes).toContain('1.5kB')
  })
})
