// Node keeps the low descriptors for itself, but scripts expect to have them: they choose such numbers for `dup2_fd`,
// and a shell's redirections reach only up to 9. So the script's use of one of Node's numbers stands for another, real
// descriptor, which moves to that number in the programs that the script starts. Otherwise Node's look closed.
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { belongsToNode, type DescriptorMap, dup2, F_DUPFD, F_GETFD, fcntl, isOpen } from "../../os/descriptors.js";

/** A number that every system call rejects. */
export const CLOSED = -1;
const SHELL_NUMBERS = [3, 4, 5, 6, 7, 8, 9];
/** Copies are kept above the numbers that scripts choose. */
const FIRST_COPY = 64;

class DescriptorNumbers {
  /** The descriptor behind each number of Node's that the script is using. */
  readonly #standIns = new Map<number, number>();
  /** Those that the script is known to hold, however much they look like Node's. */
  readonly #revealed = new Set<number>();
  #nodesShellNumbers: readonly number[] | undefined;

  /** The number by which the script knows a descriptor. */
  numberOf(fd: number): number {
    if (fd <= 2 || this.#revealed.has(fd)) return fd;
    for (const [number, standIn] of this.#standIns) if (standIn === fd) return number;
    this.#nodesShellNumbers ??= SHELL_NUMBERS.filter(belongsToNode);
    const free = this.#nodesShellNumbers.find((number) => number < fd && !this.#standIns.has(number));
    if (free === undefined) this.#revealed.add(fd);
    else this.#standIns.set(free, fd);
    return free ?? fd;
  }

  /** The descriptor behind a number that the script gave. */
  resolve(number: number): number {
    return this.#standIns.get(number) ?? (isOpen(number) && !this.#isHidden(number) ? number : CLOSED);
  }

  /** The same for a path such as /dev/fd/3. Other paths are returned as they are. */
  resolvePath(path: string): string {
    if (this.#standIns.size === 0) return path;
    const [, folder, number] = /^(\/dev\/fd\/|\/proc\/self\/fd\/)(\d+)$/.exec(path) ?? [];
    return folder ? folder + (this.#standIns.get(Number(number)) ?? number) : path;
  }

  /** As dup2. */
  copy(fd: number, number: number): void {
    const standIn = this.#standIns.get(number);
    if (standIn === undefined && this.#isHidden(number)) this.#standIns.set(number, fcntl(fd, F_DUPFD, FIRST_COPY));
    else dup2(fd, standIn ?? number);
  }

  /** For a descriptor that is being closed. */
  forget(fd: number): void {
    this.#revealed.delete(fd);
    for (const [number, standIn] of this.#standIns) if (standIn === fd) this.#standIns.delete(number);
  }

  /** The stand-ins that a new program inherits. */
  get inherited(): DescriptorMap {
    return new Map([...this.#standIns].filter(([, fd]) => fcntl(fd, F_GETFD) === 0));
  }

  /** It is open, but not under this number as far as the script knows. */
  #isHidden(fd: number): boolean {
    return !this.#revealed.has(fd) && ([...this.#standIns.values()].includes(fd) || belongsToNode(fd));
  }
}

const numbersSlot = () => new DescriptorNumbers();

export const numbersOf = (interp: Interpreter): DescriptorNumbers => interp.state(numbersSlot);
