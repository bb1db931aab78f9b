import { afterAll, expect, onTestFinished } from 'vitest'
import type { SharedBrowser } from '../../support/fixtures'
import { openPage, TRANSLATES_PAGES, type OpenedPage, type PageOptions } from '../../support/openPage'
import { createUploadRecorder } from '../../support/uploadServer'
import { commandLab } from './commandLab'

export { text } from './commandLab'

/** What tests do on a page that runs `startLab`. */
export function drive(opened: OpenedPage) {
  const { page } = opened
  return {
    ...opened,
    ...commandLab(page),
    zone: page.locator('.dzu-dropzone'),
    rows: page.locator('.dzu-previewContainer'),
    names: () => page.locator('.dzu-previewFileName, .dzu-previewFileNameError').allTextContents(),
    button: (name) => page.getByRole('button', { name, exact: true }),
    pick: (...files) => page.locator('input[type=file]').first().setInputFiles(files),
  }
}

export type Driver = ReturnType<typeof drive>

/** One page for all the tests of a file, since opening it costs more than most tests. Each gets it emptied. */
export function shareLab({ browser }: SharedBrowser, name = 'component', options: PageOptions = {}) {
  let opening: Promise<OpenedPage> | undefined
  let uploads
  afterAll(async () => (await opening)?.close())

  return async (): Promise<Driver> => {
    uploads = createUploadRecorder()
    const routes = { '/upload': (request, response) => uploads.handler(request, response) }
    const opened = await (opening ??= openPage(browser(), name, { ...options, routes }))
    onTestFinished(async () => {
      await opened.page.evaluate('lab.reset()')
      const problems = opened.problems.splice(0)
      if (name === 'component' || TRANSLATES_PAGES) expect(problems).toEqual([])
    })
    return drive({ ...opened, uploads })
  }
}
