// `userEvent.upload` takes only the input or its label, so `getByText` must find the label itself.
import { act, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { MachineDropzone } from 'machine-dropzone'
import { Fragment } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'
import { find, makeFile, pick, renderZone, rowNames } from '../components/helpers'
import { describeBothModes } from '../support/strictMode'

const PROMPT = 'Drag Files or Click to Browse'
const zone = (content) => <MachineDropzone inputContent={content} />

describeBothModes('the text of the label', () => {
  test.each([
    ['the default text', {}, PROMPT],
    ['the default text above the limits', { accept: '.txt', maxSizeBytes: 5e6 }, PROMPT],
    ['a label', { labels: { input: 'Choose' } }, 'Choose'],
    ['a string', { inputContent: 'Attach' }, 'Attach'],
    ['a function', { inputContent: (files) => `${files.length} so far` }, '0 so far'],
    ['pieces', { inputContent: <>Up to {3} files</> }, 'Up to 3 files'],
    [
      'text beside an icon',
      {
        inputContent: (
          <>
            <svg /> Attach
          </>
        ),
      },
      'Attach',
    ],
  ])('takes userEvent.upload, as %s', async (_, props, text) => {
    renderZone(props)
    await userEvent.upload(screen.getByText(text), makeFile('a.txt', 1, 'text/plain'))
    await userEvent.upload(await screen.findByText('Add Files'), makeFile('b.txt', 1, 'text/plain'))
    await screen.findByText('b.txt')
    expect(rowNames()).toEqual(['a.txt', 'b.txt'])
  })

  test("is the input's name, and the limits are its description", () => {
    renderZone({ maxSizeBytes: 5e6 })
    expect(screen.getByLabelText(PROMPT)).toHaveAccessibleName(PROMPT)
    expect(screen.getByLabelText(/Drag Files/)).toHaveAccessibleDescription('Up to 5 MB')
  })

  test('keeps its place among elements that move', () => {
    const [a, b] = ['a', 'b'].map((key) => (
      <Fragment key={key}>
        <b>{key}</b>
        {key.toUpperCase()}
      </Fragment>
    ))
    const { rerender } = render(zone([a, '-', b]))
    expect(find('label').textContent).toBe('aA-bB')
    rerender(zone([b, '-', a]))
    expect(find('label').textContent).toBe('bB-aA')
  })

  test.each([
    ['a font', (text) => text.replaceWith(Object.assign(document.createElement('font'), { textContent: 'eins' }))],
    [
      'a font, in the opposite order',
      (text) => {
        const label = text.parentNode
        text.replaceWith(Object.assign(document.createElement('font'), { textContent: 'eins' }))
        label.append(...[...label.childNodes].reverse())
      },
    ],
    ['a new text node', (text) => text.replaceWith('eins')],
    ['other words', (text) => (text.data = 'eins')],
  ])('changes and goes after a translator has given it %s', async (_, translate) => {
    const { rerender } = render(zone('one'))
    const label = screen.getByText('one')
    for (const [content, words] of [
      ['two', 'two'],
      [<b key="bold">three</b>, 'three'],
    ]) {
      await act(async () => void translate([...label.childNodes].find(({ nodeName }) => nodeName === '#text')))
      rerender(zone(words === 'two' ? 'one' : 'two'))
      expect(label.textContent).toBe('eins')
      rerender(zone(content))
      expect(label.textContent).toBe(words)
    }
  })

  test("is in the server's HTML, and shows once after hydration", () => {
    const container = document.body.appendChild(document.createElement('div'))
    container.innerHTML = renderToString(zone('Attach'))
    expect(find('label').textContent).toBe('Attach')
    render(zone('Attach'), { container, hydrate: true })
    expect(screen.getByText('Attach')).toBe(find('label'))
  })
})

test('the text of the submit button, and of the content, finds its element too', async () => {
  renderZone({ onSubmit() {}, dropzoneWithFilesContent: 'So far' })
  await pick('a.txt')
  expect(screen.getByText('Submit')).toBeDisabled()
  expect(screen.getByText('So far')).toHaveClass('dzu-contentWithFiles')
})
