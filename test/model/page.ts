import { fireEvent } from '@testing-library/react'

export const dropzone = () => document.querySelector('.dzu-dropzone')
export const rows = () => [...document.querySelectorAll('[data-file-id]')]
export const nameIn = (row) => row.querySelector('bdi').textContent
export const rowOf = (name) => rows().find((row) => nameIn(row) === name)
export const refusals = () => Array.from(document.querySelectorAll('.dzu-notice li'), (line) => line.textContent)
export const isRefusalShown = (name) => refusals().some((line) => line.startsWith(name))

/** A drop, since a full zone hides its input. */
export const drop = (files) => void fireEvent.drop(dropzone(), { dataTransfer: { files, types: ['Files'] } })
