using PixelBridge.Engine.Common;
using PixelBridge.Protocols.Ddp;

namespace PixelBridge.Engine.Inputs.Ddp;

/// <summary>
/// Decides when one sender's frame is shown: once it is whole, and pushed if the sender pushes. A push alone is not enough, since
/// some senders push every packet and a push may overtake its data. A frame that stays incomplete is shown when the next begins,
/// or after a silence. All times but "now" are those of arrival, so that a backlog divides into the frames that were sent.
/// </summary>
internal sealed class DdpFramer(DdpId destination, Func<DdpId, DdpFrame> frameOf)
{
    // A sender cuts a frame up because it does not fit one packet, so its pieces are large. Small ones are changes to a few pixels.
    private const int LeastPieceBytes = 256;
    private const int ShortFramesOfANewLength = 3;

    // Senders rest between frames, so a pause this many times shorter than the last rest lies within a frame.
    private const int PausesInARest = 4;

    // How long the rest of a frame is waited for: after a push; without one; when it is likely to come; and when it is sure to.
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(8);
    private static readonly TimeSpan Silence = TimeSpan.FromMilliseconds(30);
    private static readonly TimeSpan Hold = TimeSpan.FromMilliseconds(60);
    private static readonly TimeSpan LongestStall = TimeSpan.FromMilliseconds(250);

    // After this long it may be another program, with other frames.
    private static readonly TimeSpan Absence = TimeSpan.FromSeconds(2.5);

    private LastPacket _last = new(ShowClock.LongAgo, Offset: -1, Length: 0, Sequence: 0, IsPush: false);

    // Of the frame under way.
    private TimeSpan _restBefore;
    private TimeSpan? _pushedAt;

    // Of the frames before it.
    private bool _knowsUsualFrame;
    private bool _lastPushLackedData;
    private (int Channels, long End) _lastFrame;
    private int _shortFramesAlike;

    public DdpPushes Pushes { get; } = new();

    public DdpBunches Bunches { get; } = new();

    /// <summary>When to call <see cref="Expire"/>, unless a packet comes first.</summary>
    public TimeSpan Deadline { get; private set; } = ShowClock.Never;

    // New settings bring a new one.
    private DdpFrame Frame => frameOf(destination);

    private bool IsWhole => _knowsUsualFrame ? Frame.IsAsUsual : Frame.IsFull;

    /// <summary>Takes a packet that has data for the outputs.</summary>
    /// <returns>False if it only repeats an earlier one.</returns>
    public bool Accept(in DdpPacket packet, TimeSpan arrivedAt, TimeSpan now)
    {
        Expire(arrivedAt, now);
        if (IsDuplicate(packet, arrivedAt))
        {
            return false;
        }

        var pause = arrivedAt - _last.ArrivedAt;
        if (pause >= Absence)
        {
            _knowsUsualFrame = false;
            Frame.ForgetFrames();
        }

        if (Frame.HasBegun && BeginsNextFrame(packet, pause))
        {
            EndFrameBefore(packet, arrivedAt, now);
        }

        if (!Frame.HasBegun)
        {
            BeginFrame(pause, arrivedAt);
        }

        Pushes.NotePacket(followsPush: _last.IsPush && IsNextInOrder(packet));
        Bunches.NotePacket(pause, changesLevels: !Frame.HoldsLevelsOf(packet));
        Frame.Store(packet, now);
        _last = new LastPacket(arrivedAt, packet.Offset, packet.Data.Length, packet.Sequence, packet.IsPush);
        if (packet.IsPush)
        {
            Pushes.NotePush(hasData: true, arrivedAt);
            _pushedAt ??= arrivedAt;
        }

        ShowOrWait(arrivedAt, now);
        return true;
    }

    /// <summary>Takes a push that has no data for the outputs.</summary>
    public void Push(in DdpPacket packet, TimeSpan arrivedAt, TimeSpan now)
    {
        Expire(arrivedAt, now);
        Pushes.NotePush(hasData: !packet.Data.IsEmpty, arrivedAt);
        if (!Pushes.AreLate(arrivedAt))
        {
            _pushedAt ??= arrivedAt;
            ShowOrWait(arrivedAt, now);
        }
    }

    /// <param name="silentUntil">No packet that arrived before this is still to be read.</param>
    public void Expire(TimeSpan silentUntil, TimeSpan now)
    {
        if (silentUntil >= Deadline)
        {
            ShowFrame(now);
        }
    }

    private bool IsDuplicate(in DdpPacket packet, TimeSpan arrivedAt)
    {
        if (arrivedAt - _last.ArrivedAt >= Grace)
        {
            return false;
        }

        if (Frame.HasBegun)
        {
            var bringsPush = packet.IsPush && _pushedAt is null;
            return !bringsPush && Frame.HasAllOf(packet);
        }

        // Without sequence numbers, the same packet after a frame has ended is the next frame.
        return packet.Sequence != 0 && packet.Sequence == _last.Sequence && packet.Offset == _last.Offset && Frame.HoldsLevelsOf(packet);
    }

    private bool IsNextInOrder(in DdpPacket packet) =>
        packet.Offset == _last.End || (packet.Offset <= Frame.UsualStart && _last.End >= Frame.UsualEnd);

    private bool IsDue(TimeSpan arrivedAt) => _pushedAt is not null || !Pushes.AreAwaited(arrivedAt);

    // A frame's first packet that comes after its others is either out of order, or the next frame's, with its own lost or missed.
    private bool BeginsNextFrame(in DdpPacket packet, TimeSpan pause) =>
        Frame.HasAnyOf(packet)
        || (packet.Offset <= Frame.UsualStart && pause * PausesInARest >= _restBefore && IsDue(_last.ArrivedAt + pause));

    private void BeginFrame(TimeSpan pause, TimeSpan arrivedAt)
    {
        Pushes.NoteFrame();
        _restBefore = _knowsUsualFrame ? pause : Grace;

        // A push that came ahead of all its data counts from the first of that data.
        if (_pushedAt is not null)
        {
            _pushedAt = arrivedAt;
        }
    }

    private void EndFrameBefore(in DdpPacket next, TimeSpan arrivedAt, TimeSpan now)
    {
        // A sender met in mid-frame would show with a dark beginning.
        var wasMetInMidFrame = !_knowsUsualFrame && next.End <= Frame.UsualStart;
        if (IsDue(arrivedAt) && !wasMetInMidFrame)
        {
            ShowFrame(now);
        }
        else
        {
            CloseFrame();
        }
    }

    private void ShowOrWait(TimeSpan arrivedAt, TimeSpan now)
    {
        if (IsDue(arrivedAt) && IsWhole)
        {
            ShowFrame(now);
        }
        else
        {
            Deadline = _pushedAt is { } pushedAt ? DeadlineAfterPush(pushedAt, arrivedAt) : DeadlineWithoutPush(arrivedAt);
        }
    }

    private TimeSpan DeadlineAfterPush(TimeSpan pushedAt, TimeSpan arrivedAt)
    {
        var endsInAPiece = Frame.HasBegun && _last.Length >= LeastPieceBytes;
        if (!_knowsUsualFrame)
        {
            return (endsInAPiece ? arrivedAt : pushedAt) + Hold;
        }

        if (endsInAPiece && Pushes.ComeWithEveryPacket && _last.End < Frame.UsualEnd)
        {
            return _last.ArrivedAt + LongestStall;
        }

        // Changes that follow each other closely must not delay the frame for ever.
        return ShowClock.Min(arrivedAt + Grace, pushedAt + Hold);
    }

    private TimeSpan DeadlineWithoutPush(TimeSpan arrivedAt)
    {
        if (!Pushes.AreAwaited(arrivedAt))
        {
            return arrivedAt + (_knowsUsualFrame ? Silence : Hold);
        }

        // It may be the data that the last push overtook, and then no other push will come.
        return _lastPushLackedData ? arrivedAt + Hold : Pushes.TimesOutAt;
    }

    private void ShowFrame(TimeSpan now)
    {
        var hasData = Frame.HasBegun;
        Frame.Show(now);
        if (hasData)
        {
            Bunches.NoteFrameEnd(IsWhole);
            LearnShorterFrames();
        }

        CloseFrame();
        _knowsUsualFrame |= hasData;
    }

    private void LearnShorterFrames()
    {
        var frame = (Frame.ArrivedChannels, _last.End);
        var isAlike = !IsWhole && frame == _lastFrame;
        _shortFramesAlike = isAlike ? _shortFramesAlike + 1 : 1;
        _lastFrame = frame;
        if (_shortFramesAlike >= ShortFramesOfANewLength)
        {
            Frame.TakeAsUsual();
        }
    }

    private void CloseFrame()
    {
        if (_pushedAt is not null)
        {
            _lastPushLackedData = !IsWhole;
        }

        _pushedAt = null;
        Deadline = ShowClock.Never;
        Frame.StartNext();
    }

    private readonly record struct LastPacket(TimeSpan ArrivedAt, long Offset, int Length, byte Sequence, bool IsPush)
    {
        public long End => Offset + Length;
    }
}
