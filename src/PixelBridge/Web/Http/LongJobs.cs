namespace PixelBridge.Web.Http;

/// <summary>Runs jobs that use the disk for minutes, each on a thread of its own, so that the pool stays free for other requests.</summary>
/// <param name="busy">For whoever asks for one too many.</param>
internal sealed class LongJobs(int mostAtOnce, string busy)
{
    private const TaskCreationOptions OnItsOwnThread = TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously;

    private readonly Lock _gate = new();
    private int _running;

    /// <summary>A job keeps its place until it ends, even if nobody waits for it any longer.</summary>
    public Task<T> Start<T>(Func<T> job)
    {
        lock (_gate)
        {
            if (_running == mostAtOnce)
            {
                throw new RefusedException(503, "busy", busy);
            }

            _running++;
        }

        return Task.Factory.StartNew(() => Run(job), CancellationToken.None, OnItsOwnThread, TaskScheduler.Default);
    }

    private T Run<T>(Func<T> job)
    {
        try
        {
            return job();
        }
        finally
        {
            lock (_gate)
            {
                _running--;
            }
        }
    }
}
