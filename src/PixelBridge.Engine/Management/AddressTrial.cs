using PixelBridge.Engine.Common;
using PixelBridge.Engine.Network;

namespace PixelBridge.Engine.Management;

/// <summary>One console's change of the address, from its request until it is kept or has undone itself.</summary>
/// <param name="before">The way to the console when it asked.</param>
internal sealed class AddressTrial(IpSetup setup, Origin console, ReplyPath before, IAddressService service, TimeProvider clock)
{
    // The service's two minutes, and a little for it to put the earlier address back.
    private static readonly TimeSpan Length = TimeSpan.FromSeconds(130);

    // A DHCP server that has not answered by now is not waited for.
    private static readonly TimeSpan LatestReply = TimeSpan.FromSeconds(15);

    private readonly long _start = clock.GetTimestamp();
    private readonly Task<string?> _request = service.TryAsync(before.Link.Name, setup, before.To.Address.ToString());
    private readonly TokenBucket _keeps = new(clock, burst: 1, TimeSpan.FromSeconds(2));
    private Task<bool>? _keeping;

    public IpSetup Setup => setup;

    public Origin Console => console;

    public string? Refusal => _request.IsCompletedSuccessfully ? _request.Result : null;

    public bool IsKept => _keeping is { IsCompletedSuccessfully: true, Result: true };

    public bool HasRunOut => clock.GetElapsedTime(_start) >= Length;

    public bool HasReplied { get; private set; }

    private bool WasNeighbour => before.From.IsInSubnet((uint)console.Address);

    public bool IsInForce(ReplyPath? now) => now is not null && setup.AddressesOn(now.Link).Any();

    /// <summary>Gives the console's origin once, when its reply is due.</summary>
    public Origin? TakeReply(ReplyPath? now)
    {
        var isDue = Refusal is not null || IsInForce(now) || clock.GetElapsedTime(_start) >= LatestReply;
        if (HasReplied || !isDue || now is null)
        {
            return null;
        }

        // A neighbour is answered on the link, as a broadcast would be, even if the new subnet leaves it out. Others go by the gateway.
        HasReplied = true;
        return WasNeighbour ? console : console with { SentTo = now.From.Value };
    }

    /// <summary>Keeps the change if this request shows that the console and the new address reach each other.</summary>
    /// <param name="asksForTheSame">Whether it programs this very setup again, as a console does that has moved along with it.</param>
    public void Hear(Origin asker, ReplyPath path, bool asksForTheSame)
    {
        var isTheConsole = asker.Address == console.Address || asksForTheSame;
        var isProof = isTheConsole && path.Link.Index == before.Link.Index && setup.AddressesOn(path.Link).Any(Reaches);
        var isIdle = _request.IsCompleted && _keeping is null or { IsCompleted: true };
        if (isProof && isIdle && Refusal is null && !IsKept && _keeps.TryTake())
        {
            _keeping = service.KeepAsync(path.To.Address.ToString());
        }

        bool Reaches(LinkAddress own)
        {
            var isUnicast = asker.SentTo == own.Value;
            if (own.IsInSubnet((uint)asker.Address))
            {
                return isUnicast || asker.SentTo == own.Broadcast || asker.SentTo == uint.MaxValue;
            }

            // A packet from behind a router says nothing of the way back, so that must be the one that worked before.
            return isUnicast && !WasNeighbour && path.Link.Gateway != 0 && path.Link.Gateway == before.Link.Gateway;
        }
    }
}
