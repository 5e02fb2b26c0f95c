// The dictionary is larger than the rest of the app together, so import this module on demand.
import { ZxcvbnFactory } from '@zxcvbn-ts/core'
import { adjacencyGraphs, dictionary } from '@zxcvbn-ts/language-common'

const zxcvbn = new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs })

// The cost grows fast with length, and this runs on every keystroke.
const charactersJudged = 64

/** From 0, guessed at once, to 4. Only advice: the server decides what it accepts. */
export const score = (password: string, known: string[]) =>
  zxcvbn.check(password.slice(0, charactersJudged), known).score
