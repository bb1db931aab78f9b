import { expect } from 'vitest'

export const text = (name, content = `content of ${name}`, mimeType = 'text/plain') => ({
  name,
  mimeType,
  buffer: Buffer.from(content),
})

/** Renders and watches a dropzone on a page that runs `startLab`. Functions given to `show` and `run` are sent there. */
export function commandLab(page: { evaluate: (expression: string) => Promise<any> }) {
  const run = (script, argument?) => page.evaluate(`(${script})(lab, ${JSON.stringify(argument)})`)
  const statuses = (name) =>
    run((lab, wanted) => lab.calls.filter((call) => call.name === wanted).map((call) => call.status), name)
  return {
    run,
    statuses,
    show: (makeProps = (_lab, _argument) => ({}), argument?) =>
      page.evaluate(`lab.show((${makeProps})(lab, ${JSON.stringify(argument)}))`),
    meta: (name) => run((lab, wanted) => JSON.parse(JSON.stringify(lab.files[wanted].meta)), name),
    notes: () => run((lab) => lab.notes),
    reaches: (name, status) => expect.poll(async () => (await statuses(name)).at(-1)).toBe(status),
  }
}
