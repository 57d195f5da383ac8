using PixelBridge.Engine.Common;
using PixelBridge.Engine.Management;
using PixelBridge.Engine.Network;

namespace PixelBridge.Card;

/// <summary>Passes a console's change of the address on to the card's service, and enters it in the history.</summary>
internal sealed class CardAddressService(CardClient card, NetworkTrialWatch trial, EventLog events) : IAddressService
{
    public async Task<string?> TryAsync(string linkName, IpSetup setup, string console)
    {
        if (RequestFor(linkName, setup) is not { } request)
        {
            return $"The card sets the addresses of Ethernet and Wi-Fi, and this request came by {linkName}. Send it by one of those.";
        }

        try
        {
            await Task.Run(() => card.SendAsync(request, CancellationToken.None));
        }
        catch (CardException fault)
        {
            return fault.Message;
        }

        trial.Begin();
        Record(console, $"{console} set {linkName} to {setup}, on trial for two minutes.");
        return null;
    }

    public async Task<bool> KeepAsync(string console)
    {
        try
        {
            // Somebody may have kept it on the page already.
            var state = await Task.Run(() => card.ReadStateAsync(CancellationToken.None));
            if (state.TrialSeconds is not null)
            {
                await card.SendAsync(new CardRequest("confirm"), CancellationToken.None);
                Record(console, $"{console} reached the card's new address, so it was kept.");
            }

            return true;
        }
        catch (CardException)
        {
            return false;
        }
    }

    private void Record(string console, string message) => events.Add(new(EventKind.CardChanged, Severity.Info, console, message));

    private static CardRequest? RequestFor(string linkName, IpSetup setup)
    {
        var address = setup.UsesDhcp ? "dhcp" : LinkAddress.TextOf(setup.Address);
        var mask = setup.UsesDhcp ? "" : LinkAddress.TextOf(setup.Mask);
        var gateway = setup.Gateway == 0 ? "" : LinkAddress.TextOf(setup.Gateway);
        var request = new CardRequest("network");
        return linkName switch
        {
            ['e', ..] => request.With("address", address).With("mask", mask).With("gateway", gateway),
            ['w', 'l', ..] => request.With("wifi-address", address).With("wifi-mask", mask).With("wifi-gateway", gateway),
            _ => null,
        };
    }
}
