import { execFileSync } from 'node:child_process'
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fromRoot } from '../../scripts/project'
import { findOnPath } from './system'

/** Gives the path of a program from conda-forge, which is installed into `.cache` on first use. */
export function condaProgram(packageName: string, program: string): string {
  const prefix = fromRoot(`.cache/conda/${packageName}`)
  const path = join(prefix, 'bin', program)
  if (existsSync(path)) return path
  const micromamba = process.env.MAMBA_EXE ?? findOnPath('micromamba')
  if (!micromamba) {
    throw new Error(
      `${packageName} is installed from conda-forge by micromamba, which is not on PATH. Install it with your package ` +
        'manager (such as `brew install micromamba`), or as "Micromamba Installation" in the Mamba manual says.',
    )
  }
  console.log(`Installing ${packageName} with micromamba`)
  // micromamba refuses a folder that an interrupted install has left.
  rmSync(prefix, { recursive: true, force: true })
  const args = ['create', '-y', '-q', '-p', prefix, '--override-channels', '-c', 'conda-forge', packageName]
  execFileSync(micromamba, args, { stdio: ['ignore', 'ignore', 'inherit'] })
  return path
}
