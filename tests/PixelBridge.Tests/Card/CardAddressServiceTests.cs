using Microsoft.Extensions.Time.Testing;
using PixelBridge.Card;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Management;

namespace PixelBridge.Tests.Card;

internal sealed class CardAddressServiceTests
{
    private static readonly IpSetup Fixed = new(UsesDhcp: false, 0x02000009, 0xFF000000, 0x020000FE);

    [TestCase("eth0", false, "network|address=2.0.0.9|mask=255.0.0.0|gateway=2.0.0.254")]
    [TestCase("wlan0", false, "network|wifi-address=2.0.0.9|wifi-mask=255.0.0.0|wifi-gateway=2.0.0.254")]
    [TestCase("end0", true, "network|address=dhcp|mask=|gateway=")]
    public async Task A_change_goes_to_the_link_that_asked_and_is_confirmed_once(string link, bool usesDhcp, string request)
    {
        using var card = new FakeCard();
        var events = new EventLog(TimeProvider.System);
        var service = ServiceOf(card, events);

        Assert.That(await service.TryAsync(link, usesDhcp ? IpSetup.Dhcp : Fixed, "2.0.0.1"), Is.Null);
        Assert.That(await service.KeepAsync("2.0.0.1") && await service.KeepAsync("2.0.0.1"));

        Assert.That(card.Requests, Is.EqualTo([request, "confirm"]));
        Assert.That(events.Read().Entries.Select(entry => entry.Event.Subject), Is.EqualTo(["2.0.0.1", "2.0.0.1"]));
    }

    [TestCase("eth0", "It is reserved.")]
    [TestCase("lo", "came by lo")]
    public async Task A_refusal_comes_back_in_words_and_is_no_event(string link, string words)
    {
        using var card = new FakeCard { Answer = "refused It is reserved.\n" };
        var events = new EventLog(TimeProvider.System);
        var service = ServiceOf(card, events);

        Assert.That(await service.TryAsync(link, Fixed, "2.0.0.1"), Does.Contain(words));
        Assert.That(events.Read().Entries, Is.Empty);
    }

    private static CardAddressService ServiceOf(FakeCard card, EventLog events)
    {
        var time = new FakeTimeProvider();
        var client = new CardClient(card.Machine.CardSocket, time);
        return new CardAddressService(client, new NetworkTrialWatch(client, events, time), events);
    }
}
