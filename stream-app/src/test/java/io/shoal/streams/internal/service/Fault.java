package io.shoal.streams.internal.service;

/** What can befall one process of a {@link Fleet}. */
public enum Fault {
    KILL,
    /** SIGTERM. */
    STOP,
    PAUSE,
    /** A kill, after which the process comes back on an empty folder. */
    LOSE_FOLDER
}
