// slang-tui/classic: the names of S-Lang's C library, with its argument order and return codes.
export {};
