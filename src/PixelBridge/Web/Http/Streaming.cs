using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace PixelBridge.Web.Http;

/// <summary>Bodies of any size, between a connection and a pipe. They may take any time, as long as they keep moving.</summary>
internal static class Streaming
{
    /// <summary>Kestrel's minimum rate is an average, so a phone that leaves after 100 MB would keep its place for days.</summary>
    public static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(60);

    /// <summary>For a route that counts the bytes itself.</summary>
    public static void AllowAnyBodySize(this HttpContext context) =>
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;

    /// <summary>Ends early if the pipe's reader does. If the body breaks off, that reader gets an exception too.</summary>
    /// <exception cref="TimeoutException">The pipe's reader has stalled.</exception>
    public static async Task CopyBodyAsync(this HttpContext context, PipeWriter pipe, TimeProvider time)
    {
        try
        {
            await CopyPiecesAsync(context, pipe, time);
            await pipe.CompleteAsync();
        }
        catch
        {
            await pipe.CompleteAsync(new OperationCanceledException());
            throw;
        }
    }

    /// <summary>Answers with all that comes through the pipe. Each piece that the client takes renews its deadline.</summary>
    public static async Task AnswerFromAsync(this HttpContext context, PipeReader pipe)
    {
        await using var source = pipe.AsStream();
        var piece = new byte[Exchange.PieceBytes];
        while (await source.ReadAsync(piece, context.RequestAborted) is > 0 and var count)
        {
            await context.Response.Body.WriteAsync(piece.AsMemory(0, count), context.RequestAborted);
            AnswerDeadline.Renew(context);
        }
    }

    /// <summary>Copies a file into a pipe, on a thread that may wait for the disk.</summary>
    /// <returns>Whether the pipe's reader took all of it.</returns>
    public static bool Fill(PipeWriter pipe, Stream file)
    {
        try
        {
            while (file.Read(pipe.GetSpan(Exchange.PieceBytes)) is > 0 and var count)
            {
                pipe.Advance(count);
                if (pipe.FlushAsync().AsTask().GetAwaiter().GetResult().IsCompleted)
                {
                    return false;
                }
            }

            return true;
        }
        finally
        {
            // After a fault the answer is shorter than its Content-Length, so no client takes it for whole.
            pipe.Complete();
        }
    }

    private static async Task CopyPiecesAsync(HttpContext context, PipeWriter pipe, TimeProvider time)
    {
        using var stalled = new CancellationTokenSource(LongestPause, time);
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(stalled.Token, context.RequestAborted);
        while (await ReadPieceAsync(context, pipe.GetMemory(), giveUp.Token) is > 0 and var count)
        {
            stalled.CancelAfter(LongestPause);
            pipe.Advance(count);
            try
            {
                if ((await pipe.FlushAsync(giveUp.Token)).IsCompleted)
                {
                    return;
                }
            }
            catch (OperationCanceledException) when (stalled.IsCancellationRequested)
            {
                throw new TimeoutException();
            }
        }
    }

    private static async ValueTask<int> ReadPieceAsync(HttpContext context, Memory<byte> piece, CancellationToken giveUp)
    {
        try
        {
            return await context.Request.Body.ReadAsync(piece, giveUp);
        }
        catch (OperationCanceledException) when (!context.RequestAborted.IsCancellationRequested)
        {
            throw new BadHttpRequestException("The body stopped coming.", StatusCodes.Status408RequestTimeout);
        }
    }
}
