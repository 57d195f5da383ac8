namespace PixelBridge.Engine.Tests.Management;

/// <summary>Runs each save at once on the caller's thread, unless it is stalled.</summary>
internal sealed class FakeDisk : TaskScheduler
{
    private readonly Queue<Task> _saves = new();
    private bool _isStalled;

    public void Stall() => _isStalled = true;

    public void Resume()
    {
        _isStalled = false;
        RunSaves();
    }

    protected override void QueueTask(Task task)
    {
        _saves.Enqueue(task);
        RunSaves();
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task> GetScheduledTasks() => _saves;

    private void RunSaves()
    {
        while (!_isStalled && _saves.TryDequeue(out var save))
        {
            TryExecuteTask(save);
        }
    }
}
