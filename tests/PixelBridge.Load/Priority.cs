using System.Runtime.InteropServices;

namespace PixelBridge.Load;

/// <summary>The same scheduling for every contender.</summary>
internal static class Priority
{
    /// <summary>Starts a program with the priority that the bridge's frame thread asks for by itself.</summary>
    public const string AsTheBridge = "chrt --fifo 48";

    private const int FifoResetOnFork = 1 | 0x40000000;
    private const int ConsolePriority = 60;
    private const ulong FirstCore = 1;

    /// <summary>
    /// Runs a sender above every contender, on the first core. A receiver that could hold it up would move the start of its own stopwatch.
    /// </summary>
    public static Task AsConsole(Action send) => Task.Factory.StartNew(
        () =>
        {
            if (SetScheduler(0, FifoResetOnFork, ConsolePriority) != 0 || SetAffinity(0, sizeof(ulong), FirstCore) != 0)
            {
                throw new IOException("The console was refused real-time priority on the first core.");
            }

            send();
        },
        TaskCreationOptions.LongRunning);

    [DllImport("libc", EntryPoint = "sched_setscheduler")]
    private static extern int SetScheduler(int thread, int policy, in int priority);

    [DllImport("libc", EntryPoint = "sched_setaffinity")]
    private static extern int SetAffinity(int thread, nuint bytes, in ulong cores);
}
