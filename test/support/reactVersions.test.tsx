import { render, screen } from '@testing-library/react'
import { useSelector } from '@xstate/react'
import { useEffect, version } from 'react'
import { version as domVersion } from 'react-dom'
import { useForm } from 'react-hook-form'
import { expect, test } from 'vitest'
import { createActor, createMachine } from 'xstate'
import { describeBothModes } from './strictMode'

// A library that had loaded the other React would throw on its first hook.
test("libraries run on the project's React", ({ task }) => {
  const actor = createActor(createMachine({ initial: 'idle', states: { idle: {} } })).start()
  function Probe() {
    useForm()
    return <p>{useSelector(actor, (snapshot) => String(snapshot.value))}</p>
  }
  render(<Probe />)

  expect(screen.getByText('idle')).toBeInTheDocument()
  expect(`react${parseInt(version)}`).toBe(task.file.projectName)
  expect(domVersion).toBe(version)
})

describeBothModes('the StrictMode helper', ({ strict }) => {
  test('runs effects twice only in StrictMode', () => {
    let runs = 0
    function Probe() {
      useEffect(() => void runs++, [])
      return null
    }
    render(<Probe />)
    expect(runs).toBe(strict ? 2 : 1)
  })
})
