import type { Services } from '../types'
import { fileEffect, inputOf, type FileEffect, type InputOf } from './fileEffect'

type Input = Pick<Services, 'store'>

export const turnInput: InputOf<Input> = inputOf(({ services }) => ({ store: services().store }))

export const waitForTurn: FileEffect<Input> = fileEffect(({ input: { id, store }, send }) => {
  void store?.waitForTurn(id).then(() => send({ type: 'turn_came' }))
})
