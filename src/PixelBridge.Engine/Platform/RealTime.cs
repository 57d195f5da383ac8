using System.Numerics;
using System.Runtime.InteropServices;

namespace PixelBridge.Engine.Platform;

/// <summary>Starts the threads that frames pass through.</summary>
internal static partial class RealTime
{
    /// <summary>Just under the kernel's interrupt threads, at 50, which carry the packets and the transfers.</summary>
    public const int DevicePriority = 49;

    /// <summary>Under the devices, so that a frame which is ready leaves before more packets are read.</summary>
    public const int FramePriority = 48;

    /// <summary>Under both, and above every ordinary program, which could otherwise stretch a collection's pause.</summary>
    public const int CollectorPriority = 47;

    // SCHED_FIFO | SCHED_RESET_ON_FORK. Without the second, a runtime thread that one of these happens to start would inherit the
    // priority, and pass it on to the web server.
    private const int SchedFifo = 1 | 0x40000000;
    private const int SetTimerSlack = 29;

    private static readonly ulong AllCores = ReadCores();
    private static readonly ulong LastCore = AllCores & (1UL << BitOperations.Log2(AllCores));

    [ThreadStatic]
    private static bool _isGranted;

    public static Thread Start(string name, int priority, Action run)
    {
        var thread = new Thread(() =>
        {
            AskForPriority(priority);
            run();
        })
        { Name = name, IsBackground = true };
        thread.Start();
        return thread;
    }

    /// <summary>
    /// For a thread that works a few microseconds a frame, where waking another core would cost more than the work. With real-time
    /// priority, such threads keep to the last core, since a Pi takes its interrupts on the first.
    /// </summary>
    public static void ShareCore(bool shares)
    {
        if (_isGranted)
        {
            _ = SetAffinity(0, sizeof(ulong), shares ? LastCore : AllCores);
        }
    }

    // Refused without an RLIMIT_RTPRIO or root. Then the thread runs as any other, but without the 50 µs by which timers are rounded.
    private static void AskForPriority(int priority)
    {
        if (OperatingSystem.IsLinux())
        {
            _isGranted = SetScheduler(0, SchedFifo, priority) == 0;
            _ = Control(SetTimerSlack, 1, 0, 0, 0);
        }
    }

    // With more than 64 cores this gives 0, which the kernel then refuses as a mask.
    private static ulong ReadCores() =>
        OperatingSystem.IsLinux() && GetAffinity(Environment.ProcessId, sizeof(ulong), out var cores) == 0 ? cores : 0;

    [LibraryImport("libc", EntryPoint = "sched_setscheduler")]
    private static partial int SetScheduler(int thread, int policy, in int priority);

    [LibraryImport("libc", EntryPoint = "sched_getaffinity")]
    private static partial int GetAffinity(int thread, nuint bytes, out ulong cores);

    [LibraryImport("libc", EntryPoint = "sched_setaffinity")]
    private static partial int SetAffinity(int thread, nuint bytes, in ulong cores);

    [LibraryImport("libc", EntryPoint = "prctl")]
    private static partial int Control(int option, nuint second, nuint third, nuint fourth, nuint fifth);
}
