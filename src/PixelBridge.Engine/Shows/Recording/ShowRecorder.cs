using PixelBridge.Engine.Common;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Platform;

namespace PixelBridge.Engine.Shows.Recording;

/// <summary>Begins and ends recordings, one at a time, and keeps the tap on the feeds of the plan that is running.</summary>
/// <param name="onFrameThread">Runs work between two packets. After the bridge has stopped it does nothing.</param>
internal sealed class ShowRecorder(ShowFolder folder, Action<Action<TimeSpan>> onFrameThread, ShowClock clock) : IShowRecorder
{
    private const int LeastRoomBytes = 4 * RecordingJob.SpareBytes;

    private static readonly TimeSpan StepInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestFinish = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan FindingsLast = TimeSpan.FromHours(1);

    // Held while the disk is used, so only those who start a recording take it.
    private readonly Lock _starting = new();
    private readonly WakeSignal _wake = new();
    private volatile RecordingJob? _job;
    private volatile Outcome? _outcome;
    private volatile Task _written = Task.CompletedTask;
    private volatile BridgePlan? _plan;
    private bool _hasThreads;

    // The frame thread's own.
    private Feed[] _feeds = [];
    private RecordingTap? _tap;

    public NowRecording? NowRecording => _job?.Progress;

    /// <summary>Those of a recording that has ended last for an hour, or until the next begins.</summary>
    public IEnumerable<Finding> Findings =>
        _job?.Findings ?? (_outcome is { } outcome && clock.Now - outcome.At < FindingsLast ? outcome.Findings : []);

    /// <summary>Gives each recording from now on a thread. Without one, the owner calls <see cref="Step"/>.</summary>
    public void UseThreads() => _hasThreads = true;

    public string Start(string? file)
    {
        lock (_starting)
        {
            if (NowRecording is { } running)
            {
                throw new ShowException($"{running.File} is being recorded. Stop that recording first.", ShowFailure.InUse);
            }

            if (_plan is not { Outputs.Count: > 0 } plan)
            {
                throw new ShowException("There are no outputs, and so no channels to record. Add an output first.");
            }

            var job = Prepare(file, plan);
            Begin(job);
            return job.Progress.File;
        }
    }

    public Task StopAsync()
    {
        onFrameThread(now => Detach(new RecordingEnd(now, Finding: null)));
        _wake.Wake();
        return Task.WhenAny(_written, Task.Delay(LongestFinish, clock.Provider));
    }

    /// <summary>On the frame thread, before the feeds are read under this plan.</summary>
    public void Follow(BridgePlan plan, Feed[] feeds, TimeSpan now)
    {
        _plan = plan;
        _feeds = feeds;
        Attach(now);
    }

    /// <summary>On the frame thread: ends the recording, whose frames are still to be written.</summary>
    public void Detach(RecordingEnd end)
    {
        foreach (var feed in _feeds)
        {
            feed.Tap = null;
        }

        _tap?.Close(end);
        _tap = null;
    }

    /// <summary>After <see cref="Detach"/>: waits a limited time for the file to be whole.</summary>
    public void Finish()
    {
        _wake.Wake();
        _written.Wait(LongestFinish);
    }

    /// <returns>Whether a recording goes on.</returns>
    public bool Step()
    {
        if (_job is not { } job)
        {
            return false;
        }

        if (job.Step() is not { } end)
        {
            return true;
        }

        // It has ended by itself, at a limit or a fault.
        if (job.Tap.End is null)
        {
            onFrameThread(_ => Detach(end));
        }

        job.Dispose();
        _outcome = new Outcome(clock.Now, [.. job.Findings.Append(end.Finding).OfType<Finding>()]);
        _job = null;
        return false;
    }

    private RecordingJob Prepare(string? file, BridgePlan plan)
    {
        try
        {
            file ??= Enumerable.InfiniteSequence(1, 1).Select(number => $"recording-{number}.fseq").First(IsFree);
            ShowDraft.DemandFree(folder, file);
            if (folder.Room() < LeastRoomBytes)
            {
                throw new ShowException("There is no room for a recording. Delete a show first.", ShowFailure.NoRoom);
            }

            return new RecordingJob(file, new RecordingTap(plan), new ShowDraft(folder), folder, clock);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new ShowException($"The recording cannot begin: {fault.Message} Check that the bridge may write to {folder.Path}.");
        }
    }

    private bool IsFree(string file) => !Path.Exists(folder.PathOf(file));

    private void Begin(RecordingJob job)
    {
        onFrameThread(now =>
        {
            _job = job;
            _tap = job.Tap;
            Attach(now);
        });
        if (_job != job)
        {
            job.Dispose();
            throw new ShowException("The bridge is stopping. Record when it has started again.");
        }

        if (_hasThreads)
        {
            var written = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            _written = written.Task;
            new Thread(() => Run(written)) { Name = "recorder", IsBackground = true }.Start();
        }
    }

    private void Attach(TimeSpan now)
    {
        if (_tap is null || _job is not { } job)
        {
            return;
        }

        if (!_tap.Fits(_plan!))
        {
            Detach(new RecordingEnd(now, RecordingFindings.ChannelsChanged(job.Progress.File)));
            return;
        }

        foreach (var (output, feed) in _feeds.Index())
        {
            _tap.Attach(output, feed);
        }
    }

    private void Run(TaskCompletionSource written)
    {
        for (var wakeUps = _wake.Count; Step(); wakeUps = _wake.Count)
        {
            _wake.Wait(wakeUps, StepInterval);
        }

        written.SetResult();
    }

    private sealed record Outcome(TimeSpan At, IReadOnlyList<Finding> Findings);
}
