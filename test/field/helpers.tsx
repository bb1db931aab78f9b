import { fireEvent, screen, within } from '@testing-library/react'
import { useState } from 'react'
import { renderZone, step } from '../components/helpers'

export const Caption = ({ data, setData }) => (
  <input
    aria-label="Caption"
    value={data?.caption ?? ''}
    onChange={(event) => setData({ caption: event.target.value })}
  />
)

export const saved = (id, more?) => ({ id, name: `${id}.txt`, size: 10, ...more })
export const captionOf = (name) => within(screen.getByRole('group', { name })).getByRole<HTMLInputElement>('textbox')
export const type = (name, value) => step(() => fireEvent.change(captionOf(name), { target: { value } }))
export const outline = (files) => files.map(({ name, status }) => `${name} ${status}`)

/** A zone whose `value` changes only when the test gives it one. `told` has each call of `onChange`. */
export function renderField(props = {}, wrap?) {
  const told = []
  const zone = renderZone({ FieldsComponent: Caption, onChange: (files) => told.push(files), ...props }, wrap)
  return { ...zone, told, give: (value) => zone.rerender({ value }) }
}

/** Holds the value of the zone that it renders, as an app does. */
export function Holder({ initial = [], children }) {
  const [value, onChange] = useState(initial)
  return children({ value, onChange })
}
