using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Shows;
using PixelBridge.Web.Http;

namespace PixelBridge.Web.Routes;

/// <summary>How routes use the disk of shows: off the thread pool, with a limit on the wait, and with its faults as refusals.</summary>
internal sealed class ShowDisk(TimeProvider time)
{
    // A browser has six connections to the bridge, and the status needs one of them.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    private readonly WorkQueue _queue = new();

    public static Route Route(string method, string path, Permission needs, RequestDelegate answer) =>
        new(method, path, needs, context => AnswerAsync(context, answer));

    /// <summary>For jobs that take a moment on a healthy disk. They run one at a time.</summary>
    /// <exception cref="TimeoutException">The job may still be done later.</exception>
    public async Task<T> AskAsync<T>(HttpContext context, Func<T> job)
    {
        using var overdue = new CancellationTokenSource(LongestWait, time);
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(overdue.Token, context.RequestAborted);
        try
        {
            return await _queue.RunAsync(job, giveUp.Token);
        }
        catch (OperationCanceledException) when (overdue.IsCancellationRequested)
        {
            throw new TimeoutException();
        }
    }

    /// <inheritdoc cref="AskAsync{T}"/>
    public Task DoAsync(HttpContext context, Action job) => AskAsync(context, () =>
    {
        job();
        return true;
    });

    private static async Task AnswerAsync(HttpContext context, RequestDelegate answer)
    {
        try
        {
            await answer(context);
        }
        catch (ShowException refusal)
        {
            throw RefusalOf(refusal);
        }
        catch (TimeoutException)
        {
            throw new RefusedException(503, "disk-not-answering", "The disk of the shows does not answer. Try again, or change the card.");
        }
        catch (Exception fault) when (IsOfDisk(fault))
        {
            throw new RefusedException(507, "disk-failed", $"The folder of shows cannot be used. {fault.Message}");
        }
    }

    // A broken request is an IOException too.
    private static bool IsOfDisk(Exception fault) =>
        fault is (IOException and not (BadHttpRequestException or ConnectionResetException)) or UnauthorizedAccessException;

    private static RefusedException RefusalOf(ShowException refusal) => refusal.Failure switch
    {
        ShowFailure.Missing => RefusedException.NotFound(refusal.Message),
        ShowFailure.InUse => new(409, "in-use", refusal.Message),
        ShowFailure.TooLarge => new(413, "too-large", refusal.Message),
        ShowFailure.NoRoom => new(507, "no-room", refusal.Message),
        _ => RefusedException.Invalid(refusal.Message),
    };
}
