import { act, render, screen, waitFor } from '@testing-library/react'
import { MachineDropzone, type MachineDropzoneHandle } from 'machine-dropzone'
import { createRef } from 'react'
import { expect, test, vi } from 'vitest'

const makeFiles = (count: number) => Array.from({ length: count }, (_, index) => new File(['0123'], `${index}.txt`))

async function renderUploading(count: number, props = {}) {
  const zone = createRef<MachineDropzoneHandle>()
  const reporters: ((percent: number) => void)[] = []
  const adapter = (_, { onProgress }) => new Promise(() => reporters.push(onProgress))
  render(<MachineDropzone ref={zone} adapter={adapter} {...props} />)
  await act(async () => {
    zone.current!.addFiles(makeFiles(count))
    await expect.poll(() => zone.current!.getFiles()[count - 1]?.meta.phase, { timeout: 60_000 }).toBe('queued')
  })
  return reporters
}

test('one progress event among 10,000 rows renders that row and the overall progress, and nothing else', async () => {
  // Each part asks for a label when it renders. The zone itself reads `styles`.
  const rendered = new Set<string>()
  const spy = (part: (name: string) => string) => (name: string) => (rendered.add(part(name)), 'label')
  const labels = { remove: spy((name) => `row ${name}`), overall: spy(() => 'overall') }
  const styles = {
    get dropzone() {
      return void rendered.add('zone')
    },
  }
  const reporters = await renderUploading(10_000, { labels, styles, onSubmit: vi.fn() })
  expect(rendered).toContain('zone')
  expect(document.querySelectorAll('[data-file-id]').length).toBeLessThan(30)

  rendered.clear()
  act(() => reporters[2](50))
  await waitFor(() => expect(rendered).toContain('overall'), { timeout: 15_000 })
  expect([...rendered].toSorted()).toEqual(['overall', 'row 2.txt'])
  expect(screen.getByText('50%')).toBeInTheDocument()
}, 90_000)

test("a burst of progress renders the app's own preview twice: at once, and with the last value", async () => {
  const percents: number[] = []
  const PreviewComponent = ({ meta }) => void percents.push(meta.percent)
  const reporters = await renderUploading(7, { PreviewComponent })

  percents.length = 0
  for (let percent = 1; percent <= 60; percent++) act(() => reporters[0](percent))
  await act(() => new Promise((resolve) => setTimeout(resolve, 50)))
  expect(percents).toEqual([1, 60])
})
