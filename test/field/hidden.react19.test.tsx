import { Activity } from 'react'
import { expect, test } from 'vitest'
import { pick } from '../components/helpers'
import { describeBothModes } from '../support/strictMode'
import { outline, renderField } from './helpers'

describeBothModes('a field in a hidden step of a form', () => {
  test('still tells how its uploads end', async () => {
    let mode: 'visible' | 'hidden' = 'visible'
    const { told, finish, rerender } = renderField({}, (zone) => <Activity mode={mode}>{zone}</Activity>)
    await pick('a.txt')
    mode = 'hidden'
    await rerender()
    await finish(0)
    expect(told.map(outline)).toEqual([['a.txt pending'], ['a.txt done']])
  })
})
