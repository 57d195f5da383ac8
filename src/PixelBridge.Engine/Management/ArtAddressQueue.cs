using PixelBridge.Engine.Common;
using PixelBridge.Engine.Network;
using PixelBridge.Protocols;
using PixelBridge.Protocols.ArtNet;

namespace PixelBridge.Engine.Management;

/// <summary>
/// Carries out one ArtAddress after another. Each waits for the save of the one before, since it is read against the settings
/// which that leaves. For one thread only.
/// </summary>
internal sealed class ArtAddressQueue(RemoteControl control, TimeProvider clock)
{
    // Room for a console's command to each of 255 replies at once.
    private const int MostWaiting = 256;

    private static readonly TimeSpan CheckEvery = TimeSpan.FromMilliseconds(10);

    private readonly TokenBucket _admitted = new(clock, burst: MostWaiting, TimeSpan.FromMilliseconds(20));
    private readonly Queue<(byte[] Datagram, ReplyPath Path)> _waiting = new();
    private (int BindIndex, ReplyPath Path, Task Saving)? _current;

    /// <summary>How soon to call <see cref="TakeDone"/> again, or null if not before the next request.</summary>
    public TimeSpan? NextIn => _current is null ? null : CheckEvery;

    public void Add(ReadOnlySpan<byte> datagram, ReplyPath path)
    {
        if (ArtAddress.TryRead(datagram, out _) == Rejection.None && _waiting.Count < MostWaiting && _admitted.TryTake())
        {
            _waiting.Enqueue((datagram.ToArray(), path));
        }
    }

    /// <returns>The reply that a request is owed, once its outcome is settled and the reply can tell the truth. Else null.</returns>
    public (int BindIndex, ReplyPath Path)? TakeDone()
    {
        if (_current is null && _waiting.TryDequeue(out var next))
        {
            _ = ArtAddress.TryRead(next.Datagram, out var request);
            _current = (request.BindIndex, next.Path, control.Apply(request, next.Path.To.Address));
        }

        if (_current is not { Saving.IsCompleted: true } done)
        {
            return null;
        }

        _current = null;

        // A fault of the save goes on to the caller, which logs it.
        done.Saving.GetAwaiter().GetResult();
        return (done.BindIndex, done.Path);
    }

    /// <summary>For the program's end. It waits for the disk, and throws nothing.</summary>
    public void AwaitSave() => _current?.Saving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}
