import { fsyncSync } from "node:fs";
import { AnyDescriptor } from "../intrinsics/system/descriptor.js";
import { scriptSetFlagsSlot } from "../intrinsics/system/descriptor-backend.js";
import { attempt } from "../intrinsics/system/errno.js";
import { constants, type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { IntType } from "../lang/runtime/types.js";
import {
  F_GETFD,
  F_GETFL,
  F_SETFD,
  F_SETFL,
  FD_CLOEXEC,
  fcntl,
  O_ACCMODE,
  shareInheritedDescriptors,
} from "../os/descriptors.js";

function control(fd: number, command: number, flags?: number): number {
  shareInheritedDescriptors();
  return fcntl(fd, command, flags);
}

function getter(name: string, command: number, help: string) {
  return intrinsic({
    name,
    params: [param("fd", AnyDescriptor)],
    returns: IntType,
    help,
    run: (fd, interp) => attempt(interp, -1, () => control(fd, command)),
  });
}

function setter(name: string, command: number, help: string) {
  return intrinsic({
    name,
    params: [param("fd", AnyDescriptor), param("flags", IntType)],
    returns: IntType,
    help,
    run(fd, flags, interp) {
      if (command === F_SETFL) interp.state(scriptSetFlagsSlot).add(fd);
      return attempt(interp, -1, () => control(fd, command, flags));
    },
  });
}

export const fcntlModule: Group = {
  name: "fcntl",
  members: () => [
    getter("fcntl_getfd", F_GETFD, "A descriptor's own flags (FD_CLOEXEC or 0), or -1."),
    setter(
      "fcntl_setfd",
      F_SETFD,
      "With FD_CLOEXEC, keep a descriptor from the programs that we start. Returns 0 or -1.",
    ),
    getter("fcntl_getfl", F_GETFL, "The O_ flags of an open file, or -1. O_ACCMODE masks its direction."),
    setter("fcntl_setfl", F_SETFL, "Set the O_APPEND and O_NONBLOCK flags of an open file. Returns 0 or -1."),
    intrinsic({
      name: "fsync",
      params: [param("fd", AnyDescriptor)],
      returns: IntType,
      isReplaceable: true,
      help: "Wait until what has been written to a descriptor is on the disk. Returns 0 or -1.",
      run: (fd, interp) =>
        attempt(interp, -1, () => {
          fsyncSync(fd);
          return 0;
        }),
    }),
    ...constants({ FD_CLOEXEC, O_ACCMODE }),
  ],
};
